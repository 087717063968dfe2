import $ from "jquery";
import L from "leaflet";
import "leaflet/dist/leaflet.css";

L.marker([0, 0]).addTo(L.map("map").setView([0, 0], 3));
$("h1").text("jQuery " + $.fn.jquery);
