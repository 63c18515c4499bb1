// A language for an editor: argot lsp --schema examples/deploy-language.js --records
import { s } from "argotkit";

export default s.variants({
  SCALE: s
    .struct({
      service: s.string().positional().describe("what to scale"),
      replicas: s.u8().default(1).describe("how many should run"),
      how: s.variants({ once: null, rolling: s.struct({ batch: s.u8() }) }).optional(),
    })
    .describe("Run more or fewer of a service"),
  ROLLBACK: null,
});
