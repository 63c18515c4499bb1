// Options that apply to the file after them, so options and operands keep their order.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

const codec = s.string().help({ placeholder: "codec" });
const time = s
  .string()
  .pattern(/^[\d:.]+$/, "must be a time, as in `1:30`")
  .help({ placeholder: "time" });
const rate = s.string().help({ placeholder: "bitrate" });
const filter = s.string().help({ placeholder: "filter" });

const Step = s.variants({
  i: s.string().help({ placeholder: "input", path: "file" }).describe("read this file"),
  output: s.string().positional().help({ path: "file" }).describe("write this file"),
  f: s.string().help({ placeholder: "format" }),
  ss: time.describe("start here"),
  to: time.describe("stop here"),
  c: codec,
  "c:a": codec,
  "c:v": codec,
  codec,
  "codec:a": codec,
  "codec:v": codec,
  "b:a": rate,
  "b:v": rate,
  vf: filter,
  "filter:v": filter,
  vn: null,
  r: s.float().help({ placeholder: "frames" }).describe("frames a second"),
  ar: s.u32().help({ placeholder: "samples" }).describe("samples a second"),
  sample_fmt: s.string(),
  crf: s.u8().max(63).describe("the quality; lower is better"),
  vbr: s.enum(["on", "off", "constrained"]),
  threads: s.u8(),
});

export const Ffmpeg = s.struct({ steps: s.list(Step).flatten() });

export const ffmpeg = defineCommand({
  description: "Converts video and sound",
  args: Ffmpeg,
  examples: ["-i talk.mkv -vn talk.mp3 -c copy talk.mp4"],
  run: (args) => JSON.stringify(args),
});
