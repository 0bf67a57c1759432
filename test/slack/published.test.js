import { expect, test, vi } from "vitest";
import { StoreUnavailable } from "../../src/store/database.js";
import { shown, slack } from "../support/slack.js";

const LINE = "/rate capm rf=us10y beta=1 erp=5%";

test("a line takes published figures from the store, and says so when that is down", async () => {
  const { analyst, running } = await slack();
  const { market } = running.bot.store;
  await market.write({ yields: { us10y: { value: 0.05, source: "US Treasury", date: "2026-01-02" } } });
  expect(shown(await analyst.command(LINE))).toContain("10% a year");

  const read = vi.spyOn(market, "read").mockRejectedValue(new StoreUnavailable("timeout"));
  expect(shown(await analyst.command(LINE))).toMatch(/database is down.*published figures/);
  read.mockClear();
  await analyst.command("/rate capm rf=5% beta=1 erp=5%");
  expect(read).not.toHaveBeenCalled();
});
