export { languageSupport, type RemoteService } from "./extension.js";
