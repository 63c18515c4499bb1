export type { Suggestion } from "../commands/completion/suggest.js";
export type { Hover } from "./hover.js";
export {
  type LanguageDocument,
  type LanguageService,
  type LanguageServiceOptions,
  languageService,
  type SchemaOrRouter,
} from "./service.js";
export type { SemanticToken } from "./tokens.js";
