// Preloaded into the command line and its solver processes, which are killed and so cannot report on exit.
const { appendFileSync } = process.getBuiltinModule('node:fs');

const record = () => appendFileSync(process.env.PEAK_MEMORY_LOG, `${process.resourceUsage().maxRSS}\n`);
setInterval(record, 100).unref();
process.on('exit', record);
