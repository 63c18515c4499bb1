export { type Ambiguity, findAmbiguities } from "./ambiguities.js";
export { assertSyntax, type SyntaxTestOptions } from "./laws/assert-syntax.js";
export {
  type InvalidInvocation,
  type InvocationOptions,
  invocations,
  type ValidInvocation,
} from "./messages/invocations.js";
export { assertRoundTrip, type RoundTripOptions } from "./round-trip.js";
export {
  type InvalidText,
  type InvalidTextOptions,
  invalidTexts,
  type TextOptions,
  type ValidText,
  validTexts,
} from "./texts/arbitraries.js";
export { type ArbitraryOptions, arbitrary } from "./values/arbitrary.js";
