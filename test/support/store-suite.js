// The store's tests, which run on SQLite and on PostgreSQL alike.
import { expect, onTestFinished, test } from "vitest";
import { Store } from "../../src/store/store.js";

const ME = { workspace: "T1", user: "U1", name: "Owner", isAdmin: false };
const COLLEAGUE = { ...ME, user: "U2", name: "Colleague" };
const ADMIN = { ...ME, user: "U3", name: "Admin", isAdmin: true };
const STRANGER = { ...ME, workspace: "T2", isAdmin: true };
const analysis = (line) => ({ command: "npv", line, title: `Title of ${line}`, summary: "NPV 1" });

/** `freshUrl` makes an empty database. */
export function storeSuite(freshUrl) {
  async function open(options = {}) {
    const url = options.url ?? (await freshUrl());
    const clock = { days: 0 };
    const store = new Store({
      url,
      retentionDays: 90,
      secrets: ["secret"],
      now: () => new Date(Date.UTC(2030, 0, 1) + clock.days * 86_400_000),
      ...options,
    });
    onTestFinished(() => store.close());
    return Object.assign(store, { url, clock });
  }
  const names = async (rates, workspace = "T1") =>
    (await rates.list(workspace)).map(({ name, isDefault }) => name + (isDefault ? "*" : ""));

  test("stores that start together migrate once, and one of them wins a claim", async () => {
    const url = await freshUrl();
    const stores = await Promise.all([1, 2, 3, 4].map(() => open({ url })));
    await Promise.all(stores.map((store) => store.check()));
    expect(
      (await Promise.all(stores.map(({ claims }) => claims.claim("T1", "post", 60)))).filter(Boolean),
    ).toHaveLength(1);
  });

  test("a claim is free again once released or expired, and in another workspace", async () => {
    const { claims, clock } = await open();
    const claim = (workspace = "T1") => claims.claim(workspace, "key", 60);
    expect([await claim(), await claim(), await claim("T2")]).toEqual([true, false, true]);
    await claims.hold("T1", "key", 0);
    expect(await claim()).toBe(true);
    clock.days = 1;
    expect(await claim()).toBe(true);
  });

  test("a stash is its owner's, or its workspace's once posted", async () => {
    const { stashes } = await open();
    const body = `'; drop table stashes; -- ✅ ${"x".repeat(300_000)}`;
    const readers = async (id) =>
      (await Promise.all([ME, COLLEAGUE, STRANGER].map((member) => stashes.get(member, id)))).map(
        (read) => read === body,
      );
    expect(await readers(await stashes.put(ME, "private", body))).toEqual([true, false, false]);
    expect(await readers(await stashes.put(ME, "posted", body))).toEqual([true, true, false]);
  });

  test("a rate keeps who set it, when, and its earlier values", async () => {
    const { rates, clock } = await open();
    await rates.save(ME, "corporate", "9%");
    clock.days = 1;
    await rates.save(ADMIN, "corporate", "10%");
    expect(await rates.list("T1")).toEqual([
      {
        name: "corporate",
        line: "10%",
        ownerName: "Owner",
        setByName: "Admin",
        setAt: "2030-01-02T00:00:00.000Z",
        isDefault: false,
      },
    ]);
    expect((await rates.history("T1", "corporate", 5)).map(({ line }) => line)).toEqual(["10%", "9%"]);
    expect([await names(rates, "T2"), await rates.history("T2", "corporate", 5)]).toEqual([[], []]);
  });

  test("a rate remembers its published parts until it is saved without them, and is listed for its owner", async () => {
    const { rates } = await open();
    await rates.save(ME, "corporate", "capm rf=4% beta=1 erp=5%", { published: "capm rf=us10y beta=1 erp=5%" });
    await rates.save(COLLEAGUE, "other", "5%");
    expect(await rates.list("T1", "U1")).toMatchObject([{ published: "capm rf=us10y beta=1 erp=5%" }]);
    await rates.save(ADMIN, "corporate", "9%");
    expect((await rates.list("T1", "U1"))[0]).not.toHaveProperty("published");
  });

  test("a save that replaces one version leaves any other alone", async () => {
    const { rates } = await open();
    await rates.save(ME, "corporate", "9%");
    const [seen] = await rates.list("T1");
    await rates.save(ADMIN, "corporate", "10%", { replaces: seen });
    await expect(rates.save(ME, "corporate", "11%", { replaces: seen })).rejects.toMatchObject({ code: "gone" });
    const [latest] = await rates.list("T1");
    expect(latest.line).toBe("10%");
    await rates.delete(ME, "corporate");
    await expect(rates.save(ME, "corporate", "11%", { replaces: latest })).rejects.toMatchObject({ code: "gone" });
    expect(await rates.list("T1")).toEqual([]);
  });

  test("a published figure gives way to one as late or later, and never to an earlier one", async () => {
    const { market } = await open();
    const on = (date, value) => ({ source: "Made up", date, value });
    expect(await market.read()).toEqual({ today: "2030-01-01", yields: {} });
    await market.write({ yields: { us2y: on("2029-12-20", 0.01), us10y: on("2029-12-20", 0.02) } });
    const next = { us2y: on("2029-12-19", 0.03), us10y: on("2029-12-20", 0.04) };
    expect(await market.write({ yields: next })).toEqual(["us2y"]);
    expect((await market.read()).yields).toEqual({ us2y: on("2029-12-20", 0.01), us10y: on("2029-12-20", 0.04) });
  });

  test("each region's industries are kept apart, and replace a table of no region that they prove to be", async () => {
    const { market } = await open();
    const rows = [{ name: "Kites", beta: 1.5, debtShare: 0.1, costOfCapital: 0.09 }];
    const table = { source: "Made up", date: "2029-01-05", marginalTax: 0.2, rows };
    const [industries, regionalIndustries] = [{ ...table, region: "us" }, { japan: { ...table, region: "japan" } }];
    await market.write({ industries: table });
    await market.write({ regionalIndustries });
    expect((await market.read()).industries).toBeUndefined();
    await market.write({ industries });
    await market.write({ regionalIndustries });
    expect(await market.read()).toMatchObject({ industries, regionalIndustries });
  });

  test("only its owner or an admin changes or deletes a rate", async () => {
    const { rates } = await open();
    await rates.save(ME, "corporate", "9%");
    await expect(rates.save(COLLEAGUE, "corporate", "1%")).rejects.toThrow(/belongs to Owner/);
    await expect(rates.delete(COLLEAGUE, "corporate")).rejects.toThrow(/belongs to Owner/);
    await expect(rates.delete(STRANGER, "corporate")).rejects.toThrow(/not one of/);
    await expect(rates.setDefault(ME, "corprate")).rejects.toThrow(/`corporate`/);
    expect((await rates.list("T1"))[0].line).toBe("9%");
    await rates.delete(ME, "corporate");
    await rates.save(COLLEAGUE, "corporate", "5%");
    expect(await rates.history("T1", "corporate", 5)).toHaveLength(1);
  });

  test("only an admin replaces or removes a default that someone else set, by any road", async () => {
    const { rates } = await open();
    await rates.save(ME, "mine", "9%");
    await rates.setDefault(COLLEAGUE, "mine");
    for (const attempt of [
      () => rates.setDefault(ME, undefined),
      () => rates.delete(ME, "mine"),
      () => rates.save(ME, "other", "1%", { asDefault: true }),
    ]) {
      await expect(attempt()).rejects.toThrow(/Colleague made/);
    }
    expect(await names(rates)).toEqual(["mine*"]);
    await rates.save(ADMIN, "other", "1%", { asDefault: true });
    await rates.delete(ME, "mine");
    expect(await names(rates)).toEqual(["other*"]);
    await rates.setDefault(ADMIN, undefined);
    expect(await names(rates)).toEqual(["other"]);
  });

  test("of two who save one new name at once, one owns it", async () => {
    const { rates } = await open();
    const outcomes = await Promise.allSettled([ME, COLLEAGUE].map((editor) => rates.save(editor, "corporate", "9%")));
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  test("analyses are their author's alone", async () => {
    const { analyses } = await open();
    await analyses.keep(ME, analysis("a"), true);
    await analyses.keep(ME, analysis("a"), false);
    const [{ id }] = await analyses.list(ME, true, 5);
    for (const other of [COLLEAGUE, STRANGER]) {
      await analyses.delete(other, id);
      await analyses.deleteAll(other);
      expect([await analyses.get(other, id), await analyses.list(other, true, 5)]).toEqual([undefined, []]);
    }
    expect([await analyses.get(ME, id), await analyses.list(ME, false, 5)]).toEqual([analysis("a"), []]);
  });

  test("history that arrives together is all kept, each line once", async () => {
    const { analyses } = await open();
    await Promise.all(
      Array.from({ length: 100 }, (_, index) => analyses.keep(ME, analysis(`line ${index >> 1}`), false)),
    );
    expect(await analyses.list(ME, false, 100)).toHaveLength(50);
  });

  test("unsaved history expires, and what is saved or posted does not", async () => {
    const store = await open();
    const { analyses, stashes, clock } = store;
    await analyses.keep(ME, analysis("recent"), false);
    await analyses.keep(ME, analysis("saved"), true);
    const ids = await Promise.all(
      ["private", "direct", "posted"].map((audience) => stashes.put(ME, audience, audience)),
    );
    const kept = async (days) => {
      clock.days = days;
      await store.deleteExpired();
      // Back in time, so that only what was truly deleted is missing.
      clock.days = 0;
      const lists = await Promise.all([false, true].map((saved) => analyses.list(ME, saved, 5)));
      return [
        ...lists.flat().map(({ title }) => title),
        ...(await Promise.all(ids.map((id) => stashes.get(ME, id)))),
      ].filter(Boolean);
    };
    expect(await kept(89)).toHaveLength(5);
    expect(await kept(91)).toEqual(["Title of saved", "direct", "posted"]);
    await analyses.deleteAll(ME);
    expect(await kept(91)).toEqual(["posted"]);
  });

  test("an installation opens with its key only, and a key can be replaced", async () => {
    const { installations, url } = await open();
    await installations.put("T1", "token");
    await expect((await open({ url, secrets: ["new"] })).installations.get("T1")).rejects.toThrow(/key/);
    expect(await (await open({ url, secrets: ["new", "secret"] })).installations.get("T1")).toBe("token");
  });

  test("a late uninstall is known for one without the installation's key", async () => {
    const { installations, url } = await open();
    await installations.put("T1", "token");
    await (await open({ url, secrets: ["other"] })).forgetWorkspace("T1", new Date("2029-12-31"));
    expect(await installations.get("T1")).toBe("token");
  });

  test("forgetting a workspace leaves the others, and a later installation", async () => {
    const store = await open();
    const { rates, analyses, stashes, installations } = store;
    const fill = async (member) => {
      await rates.save(member, "corporate", "9%", { asDefault: true });
      await analyses.keep(member, analysis("a"), true);
      await installations.put(member.workspace, "token");
      const id = await stashes.put(member, "posted", "line");
      const { workspace } = member;
      return async () =>
        [
          await rates.list(workspace),
          await rates.history(workspace, "corporate", 5),
          await analyses.list(member, true, 5),
          await stashes.get(member, id),
          await installations.get(workspace),
        ]
          .flat()
          .filter(Boolean).length;
    };
    const [ours, theirs] = [await fill(ME), await fill(STRANGER)];
    // First as it would come late, from before the installation.
    await store.forgetWorkspace("T1", new Date("2029-12-31"));
    await installations.revoke("T1", new Date("2029-12-31"));
    expect(await ours()).toBe(5);
    await installations.revoke("T1", new Date("2030-01-02"));
    await store.forgetWorkspace("T1", new Date("2029-12-31"));
    expect(await ours()).toBe(4);
    await store.forgetWorkspace("T1", new Date("2030-01-02"));
    expect([await ours(), await theirs()]).toEqual([0, 5]);
  });
}

/** What the fixtures of format 1 hold. Every later release must find it all. */
export async function expectFormatOne(url, schema) {
  const store = new Store({ url, schema, retentionDays: 90, secrets: ["fixture"], now: () => new Date("2026-12-21") });
  onTestFinished(() => store.close());
  const { rates, analyses, stashes, installations, claims } = store;
  expect(await rates.list("T1")).toEqual([
    {
      name: "corporate",
      line: "capm rf=3% beta=1.1 erp=5%",
      ownerName: "Owner",
      setByName: "Owner",
      setAt: "2026-12-20T00:00:00.000Z",
      isDefault: true,
    },
  ]);
  expect((await rates.history("T1", "corporate", 5)).at(-1).line).toBe("9.5%");
  for (const [saved, line] of [
    [true, "1200000 350000x8 @8.5%"],
    [false, "100 121 @10%"],
  ]) {
    expect(await analyses.get(ME, (await analyses.list(ME, saved, 5))[0].id)).toEqual(analysis(line));
  }
  expect(JSON.parse(await stashes.get(COLLEAGUE, "AN1eQBm2FvItC3tBkVtMcduA"))).toEqual({
    command: "npv",
    line: "100 60 72 @9%",
  });
  expect(JSON.parse(await installations.get("T1")).bot.token).toBe("made-up-token");
  expect(await claims.claim("T1", "post card", 60)).toBe(false);
  return store;
}

/** The fixtures of format 2 hold all that those of format 1 do, and these. */
export async function expectFormatTwo(url) {
  const { rates, market } = await expectFormatOne(url);
  expect(await rates.list("T2", "U1")).toMatchObject([
    { line: "capm rf=4% beta=1 erp=5%", published: "capm rf=us10y beta=1 erp=5%" },
  ]);
  const published = { source: "Made up", date: "2026-12-18" };
  expect(await market.read()).toEqual({
    today: "2026-12-21",
    yields: { us10y: { ...published, value: 0.04 }, eur10y: { ...published, value: 0.0305, continuous: 0.03 } },
    industries: {
      ...published,
      marginalTax: 0.2,
      rows: [{ name: "Kites", beta: 1.5, debtShare: 0.1, costOfCapital: 0.09 }],
    },
    countries: { ...published, matureMarket: 0.05, rows: [{ name: "Ruritania", premium: 0.02 }] },
  });
}
