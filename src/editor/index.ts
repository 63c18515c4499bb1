export type { Suggestion } from "../commands/completion/suggest.js";
export type { Hover } from "./hover.js";
export {
  type LanguageDocument,
  type LanguageService,
  languageService,
  type SchemaOrRouter,
  type ServiceOptions,
} from "./service.js";
export type { Token } from "./tokens.js";
