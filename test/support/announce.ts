export default function announce() {
  if (!process.env.TSPLIB_DIR) console.log("TSPLIB_DIR is not set, so the tests that need TSPLIB files are skipped.");
}
