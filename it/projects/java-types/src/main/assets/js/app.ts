import { createApp } from "vue";
import Order from "./app/Order.vue";

createApp(Order, { order: { id: 1, customer: "Ada" } }).mount("body");
