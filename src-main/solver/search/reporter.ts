import type { Points } from '../../geometry/points.ts';
import type { Evidence, Fit } from '../evidence/evidence.ts';
import type { Progress } from '../solution.ts';
import type { Campaign } from './campaign.ts';
import { inDataUnits } from './conclude.ts';

/** Often enough to watch a structure form. */
const MILLISECONDS_BETWEEN_REPORTS = 120;

/** Tells a listener how a campaign stands, at a bearable rate. */
export class Reporter {
  private readonly evidence: Evidence;
  private readonly campaign: Campaign;
  private readonly listener: ((progress: Progress) => void) | undefined;
  private readonly startedAt: number;
  private reportedAt: number;
  private current: Points | undefined;
  private shown: Fit | undefined;
  private error: number | null = null;

  constructor(evidence: Evidence, campaign: Campaign, startedAt: number, listener?: (progress: Progress) => void) {
    this.evidence = evidence;
    this.campaign = campaign;
    this.listener = listener;
    this.startedAt = this.reportedAt = startedAt;
  }

  update(stage: string, inHand?: Points): void {
    const current = (this.current = inHand ?? this.current);
    if (!this.listener || performance.now() - this.reportedAt < MILLISECONDS_BETWEEN_REPORTS) return;
    const { evidence, campaign } = this;
    const fit = campaign.contenders.best?.fit;
    const changed = fit !== this.shown ? fit : undefined;
    if (changed) this.error = changed.error ?? evidence.report(changed).rms;
    this.shown = fit;
    this.current = undefined;
    this.reportedAt = performance.now();
    this.listener({
      seconds: (this.reportedAt - this.startedAt) / 1000,
      stage,
      attempts: campaign.attempts,
      error: this.error,
      ...(changed && { best: inDataUnits(changed.points, evidence.unit) }),
      ...(current?.length && { current: inDataUnits(current, evidence.unit) }),
    });
  }
}
