export { build as setup } from "../../scripts/build.ts";
