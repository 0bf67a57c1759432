/** A worker thread's entry point. */
import { type Job, type Outcome, runJob } from "./job.js";

export default function work(job: Job): Promise<Outcome> {
  return runJob(job);
}
