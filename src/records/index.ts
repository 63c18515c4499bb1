export { decodeRecords, type RecordOptions, type RecordResult } from "./decode.js";
