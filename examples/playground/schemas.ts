import { s } from "argotkit";

export const deploy = s
  .struct({
    service: s.string().positional(),
    replicas: s.u8().default(1),
    region: s.enum(["eu", "us", "asia"]),
    tags: s.list(s.string()).default([]),
    force: s.flag(),
  })
  .named("DEPLOY");

export const remind = s
  .struct({
    after: s.duration().positional(),
    times: s.u8().min(1).default(1),
    private: s.flag(),
    text: s.string().rest(),
  })
  .named("remind");

export const server = s
  .struct({
    home: s.url(),
    id: s.u64(),
    pool: s.struct({ min: s.u8(), max: s.u8() }),
    retry: s.variants({ Never: null, After: s.duration() }),
  })
  .named("server");
