import { expect, test } from "vitest";
import { isSureSlip } from "../../src/diagnostics/slips.js";

test.each([
  ["replcas", "replicas"],
  ["regoin", "region"],
  ["asai", "asia"],
  ["portt", "port"],
  ["verbos", "verbose"],
  ["timeput", "timeout"],
  ["MAX_SIZE", "maxSize"],
  ["us-esat-1", "us-east-1"],
])("%s is surely %s", (typed, meant) => expect(isSureSlip(typed, meant)).toBe(true));

test.each([
  ["exclude", "include"],
  ["decrypt", "encrypt"],
  ["minSize", "maxSize"],
  ["DB_POST", "DB_HOST"],
  ["us-east-2", "us-east-1"],
  ["v21", "v12"],
  ["internal", "interval"],
  ["require", "required"],
  ["manifesto", "manifest"],
  ["path", "patch"],
  ["async", "sync"],
  ["http", "https"],
  ["tier_a_limit", "tier_b_limit"],
])("%s is only likely to be %s", (typed, meant) => expect(isSureSlip(typed, meant)).toBe(false));
