import { testLaws } from "./laws.js";

testLaws(1);
