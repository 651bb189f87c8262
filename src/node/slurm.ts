import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { cacheFolder } from "./instances.js";

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A job array with one task for each shard. The nodes must share the file system that these paths are on. */
export function sbatchScript(specification: string, out: string, shards: number, workers: number): string {
  const command = [process.execPath, fileURLToPath(new URL("../cli/main.js", import.meta.url))]
    .map(shellWord)
    .join(" ");
  const { TSPLIB_DIR } = process.env;
  return `#!/bin/sh
#SBATCH --job-name=onetree
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${workers}
#SBATCH --output=onetree-%A-%a.log
# Add your site's partition, time and memory here, or give them to sbatch.
# Submitting this again makes only the runs that are missing. Afterwards, run onetree merge on the results.
export ONETREE_CACHE=${shellWord(resolve(cacheFolder()))}
${TSPLIB_DIR ? `export TSPLIB_DIR=${shellWord(resolve(TSPLIB_DIR))}\n` : ""}exec ${command} experiment ${shellWord(resolve(specification))} \\
  --out ${shellWord(resolve(out))} --workers "\${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${shards}"`;
}
