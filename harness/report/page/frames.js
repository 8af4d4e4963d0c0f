// The frames of traced programs: the picture, one wrong draw, and that draw's textures.

const FRAMES_AT_FIRST = 4;
const WRONG_DRAWS_NAMED = 12;
const SHARE_FORMAT = new Intl.NumberFormat("en-US", { style: "percent", minimumFractionDigits: 1 });

/** @param {string} base64 */
function pngAddress(base64) {
  return `data:image/png;base64,${base64}`;
}

/**
 * The one that the details and pictures are of.
 * @param {WrongDraw[]} wrong
 */
function leadDraw(wrong) {
  return wrong.find(({ quirk }) => !quirk) ?? wrong[0];
}

/** @param {Frame} frame */
function frameTitle({ draws, wrong_draws: wrong }) {
  const total = COUNT_FORMAT.format(draws);
  if (wrong.length === 0) return `No draw of ${total} is wrong`;
  const lead = leadDraw(wrong);
  const first = lead === wrong[0] ? "the first" : "the first without a known quirk";
  const rank =
    wrong.length === 1 ? "the only wrong draw" : `${first} of ${countOf(wrong)} wrong draws`;
  return `Call ${lead.number} is ${rank} among ${total}`;
}

/**
 * How well the drawn pixels were judged.
 * @param {FrameShare[]} shares the sharp one first
 */
function sharesList(shares) {
  const rows = shares.map(([share, description], index) => {
    // As in the summary, the rounding never favours the share judged sharply.
    const shown = (index === 0 ? Math.floor : Math.ceil)(share * 1000) / 1000;
    return html("li", {}, html("b", {}, SHARE_FORMAT.format(shown)), ` ${description}`);
  });
  return html("ul", { class: "frame-shares" }, ...rows);
}

/** @param {WrongDraw[]} others */
function otherDraws(others) {
  const names = others
    .slice(0, WRONG_DRAWS_NAMED)
    .map(({ number, quirk }) => (quirk ? `${number} (${quirk})` : String(number)));
  const rest = others.slice(WRONG_DRAWS_NAMED);
  const more = rest.length > 0 && ` and ${countOf(rest)} more`;
  return others.length > 0 && remark("Also wrong:", names.join(", "), more);
}

/**
 * @param {string} sheet base64 PNG: a square for each caption, side by side
 * @param {string} captions a line each
 */
function textureFigures(sheet, captions) {
  const figures = captions.split("\n").map((caption, index) => {
    const image = html("img", { src: pngAddress(sheet), alt: "" });
    image.style.marginLeft = `${-100 * index}%`;
    const thumbnail = html("div", { class: "thumbnail" }, image);
    return html("figure", {}, thumbnail, html("figcaption", {}, caption));
  });
  return html("div", { class: "textures" }, ...figures);
}

/**
 * @param {Case} item
 * @param {Frame} frame
 * @param {Record<string, string>} images base64 PNG, by role
 */
function frameRow(item, frame, images) {
  const first = leadDraw(frame.wrong_draws);
  const isOutlined = first && item.images?.observed;
  const caption = `The driver's frame${isOutlined ? `, with call ${first.number} outlined` : ""}`;
  const picture =
    images.frame &&
    html(
      "figure",
      {},
      html("img", { src: pngAddress(images.frame), alt: caption }),
      html("figcaption", {}, caption),
    );
  const pixels = first && `${COUNT_FORMAT.format(first.illegal_pixels)} illegal`;
  const text = html(
    "div",
    {},
    html("h3", {}, frameTitle(frame)),
    html("p", {}, badge(item.status.tone, item.status.name), " ", linkTo("case", item.name)),
    first && remark("Its pixels:", pixels, item.diagnosis && `; ${item.diagnosis}`),
    first?.quirk && remark("Explained by the quirk", html("code", {}, first.quirk)),
    images.textures && item.textures && textureFigures(images.textures, item.textures),
    otherDraws(frame.wrong_draws.filter((draw) => draw !== first)),
    remark("Of the drawn pixels:"),
    sharesList(item.shares ?? []),
  );
  return html("li", {}, picture, text);
}

/**
 * @param {RunData} run
 * @param {CaseList} list
 */
function showFrames(run, list) {
  const frames = list.cases.flatMap((item) => (item.frame ? [{ item, frame: item.frame }] : []));
  fillInPart(byId("frame-list"), frames, FRAMES_AT_FIRST, ({ item, frame }) =>
    frameRow(item, frame, Object.hasOwn(run.images, item.name) ? run.images[item.name] : {}),
  );
  if (frames.length > 0) reveal("frames");
}
