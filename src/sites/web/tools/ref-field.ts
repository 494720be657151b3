import { words } from "../../fields.js";

export const refField = words("the element's reference, such as e3");
