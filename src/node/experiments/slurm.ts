/** Job arrays with one task for each shard. The nodes must share the file system that the paths are on. */
import { parse, resolve } from "node:path";
import { checkWholeNumber, InputError } from "../../instance/errors.js";
import { cacheFolder } from "../files/instances.js";

/** Slurm refuses an index from its MaxArraySize on, which is 1001 unless the site has raised it. */
const MOST_TASKS = 1000;
const WORKERS = `--workers "\${SLURM_CPUS_PER_TASK:-1}"`;

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** `words` follow the command, and may use the shell variable K, the shard. */
function arrayScript(shards: number, cores: number, remark: string, words: string): string {
  checkWholeNumber("--sbatch", shards, 1);
  const command = [process.execPath, process.argv[1]].map(shellWord).join(" ");
  const { TSPLIB_DIR } = process.env;
  const tasks = Math.min(shards, MOST_TASKS);
  return `#!/bin/sh
#SBATCH --job-name=onetree
#SBATCH --array=1-${tasks}
#SBATCH --cpus-per-task=${cores}
#SBATCH --output=onetree-%A-%a.log
# Add your site's partition, time and memory here, or give them to sbatch.
# ${remark}
export ONETREE_CACHE=${shellWord(resolve(cacheFolder()))}
${TSPLIB_DIR ? `export TSPLIB_DIR=${shellWord(resolve(TSPLIB_DIR))}\n` : ""}cd ${shellWord(process.cwd())} || exit
# Slurm ends a job as soon as this script ends. So a signal is passed on, and the script waits until the run has saved.
status=0 stopped= child=
trap 'stopped=143; kill -TERM $child 2> /dev/null' TERM INT
for K in $(seq "$SLURM_ARRAY_TASK_ID" ${tasks} ${shards}); do
  [ -z "$stopped" ] || break
  ${command} ${words} --shard "$K/${shards}" &
  child=$!
  wait $child || status=$?
  while kill -0 $child 2> /dev/null; do wait $child; done
done
exit \${stopped:-$status}`;
}

function checkNoStandardInput(): void {
  if (process.argv.includes("-"))
    throw new InputError("option", "a Slurm job cannot read this standard input; name a file");
}

export function experimentScript(specification: string, out: string, shards: number, workers: number): string {
  checkNoStandardInput();
  const remark =
    "Submitting this again makes only the runs that are missing. Afterwards, run onetree merge on the results.";
  const words = `experiment ${shellWord(resolve(specification))} --out ${shellWord(resolve(out))} ${WORKERS}`;
  return arrayScript(shards, workers, remark, words);
}

/**
 * The command's own words, without the flags that are `dropped`. Shard K writes beside the file that the flag `output`
 * names, with K before the suffix.
 */
function shardWords(output: string, file: string, dropped: readonly string[]): string {
  checkNoStandardInput();
  const given = process.argv.slice(2);
  const isOwn = (word: string = ""): boolean =>
    ["sbatch", "shard", output, ...dropped].some((flag) => word.split("=")[0] === `--${flag}`);
  const kept = given.filter(
    (word: string, at: number): boolean => !isOwn(word) && !(isOwn(given[at - 1]) && !given[at - 1].includes("=")),
  );
  const { dir, name, ext } = parse(resolve(file));
  return `${kept.map(shellWord).join(" ")} --${output} ${shellWord(resolve(dir, `${name}.`))}"$K"${shellWord(ext)}`;
}

export function searchScript(shards: number, certificate: string, threads: number, tours?: string): string {
  const remark = "Afterwards, join the shards' proofs with onetree merge.";
  const { dir, name } = parse(resolve(certificate));
  const words = shardWords("certificate", certificate, ["tour", "plot", "share-tours", "until-open"]);
  return arrayScript(
    shards,
    threads,
    remark,
    `${words} --share-tours ${shellWord(tours ?? resolve(dir, `${name}-tours`))}`,
  );
}

export function batchScript(shards: number, out: string, workers: number): string {
  const remark =
    "Submitting this again makes only the rows that are missing. Afterwards, join the journals with onetree merge.";
  return arrayScript(shards, workers, remark, `${shardWords("out", out, ["workers"])} ${WORKERS}`);
}
