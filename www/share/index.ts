import "../styles/sharing.css";
import "./address";
import "./panel";
