import { unlessRefused } from "../../instance/errors.js";
import { type FileContent, toBytes } from "../bytes/decode.js";
import { fieldsOrNone, isJson, parseJson } from "./json-text.js";

/** The data for `verifyCertificate`, from a file in any encoding, packed or not. Undefined if it holds anything else. */
export function parseCertificate(content: FileContent): Record<string, unknown> | undefined {
  const bytes = unlessRefused(() => toBytes(content));
  const fields = fieldsOrNone(bytes && isJson(bytes) ? unlessRefused(() => parseJson(bytes)) : undefined);
  return "format" in fields && "bound" in fields && ("penalties" in fields || "nodes" in fields) ? fields : undefined;
}
