// The report's data, as page_data.c writes it. Notes and causes are as in run.json.

/** @typedef {"good" | "warn" | "bad" | "known" | "plain"} Tone */
/** @typedef {"case" | "workload"} Subject */
/** @typedef {{value: number, low?: number, high?: number}} Figure */
/** @typedef {{name: string, tone: Tone}} Status */

/**
 * @typedef {object} Story
 * @property {string} title
 * @property {Tone} tone
 * @property {Subject} [subject] absent if the items are not on this page
 * @property {boolean} [toldByBug] its cases all stand in stories of bugs
 * @property {StoryItem[]} items
 */

/**
 * A note without a name is about the run. A bug has the cases that changed.
 * @typedef {[name: string | null, note: string, cases?: string[]]} StoryItem
 */

/** @typedef {{subject: Subject, name: string, label: string, text: string}} Onset */

/**
 * @typedef {object} Notes
 * @property {string} [summary]
 * @property {string} [diagnosis] with which the summary starts
 * @property {string} [details]
 * @property {string} [section]
 * @property {string} [quirk]
 * @property {string} [culprit]
 * @property {string} [output]
 * @property {string} [replay]
 * @property {string} [calls]
 * @property {number} [cause]
 * @property {number} [deviation]
 * @property {Record<string, string>} [images] files by role, relative to the page
 * @property {{firstBad: string, lastGood?: string}} [onset]
 * @property {Frame} [frame]
 * @property {FrameShare[]} [shares]
 * @property {string} [textures] a line for each square of that image
 */

/** @typedef {{number: number, illegal_pixels: number, quirk?: string}} WrongDraw */
/** @typedef {{draws: number, wrong_draws: WrongDraw[]}} Frame */
/** @typedef {[share: number, description: string]} FrameShare of a frame's drawn pixels */

/**
 * @typedef {object} Cause
 * @property {string} description
 * @property {string} simplest_case
 * @property {string} [quirk]
 * @property {number} failing
 * @property {number} total
 * @property {boolean} [fix_first] the lowest rung of the ladder that failed
 * @property {string} [advice]
 */

/**
 * @typedef {object} Skip
 * @property {string} reason
 * @property {number} unlocks how many cases have no other
 * @property {number[]} cases all that have it, as indices
 */

/**
 * @typedef {object} RunData
 * @property {Status[]} statuses
 * @property {[name: string, status: number, seconds: number, notes: Notes][]} cases
 * @property {Cause[]} causes
 * @property {string[]} deviations
 * @property {Skip[]} skips
 * @property {string} replay the command, but for the case's name
 * @property {Record<string, Record<string, string>>} images base64 PNG, by case and role
 */

/** @typedef {{label: string, rate: Figure, scaling?: number}} Core */

/**
 * @typedef {object} Step
 * @property {number} change
 * @property {boolean} confirmed
 * @property {boolean} attributable the adapter cannot have made it
 * @property {boolean} sparesPinned the workload's pinned row lacks it
 */

/**
 * @typedef {object} Point
 * @property {string} commit
 * @property {Figure} rate
 * @property {number} [gpuRate] by the GPU's own clock
 * @property {Step} [step]
 * @property {boolean} [own] it is this report's
 * @property {boolean} [converted] to the adapter of later commits
 * @property {string} [adapterChange] since the point before, with the time that it adds
 */

/**
 * @typedef {object} Workload
 * @property {string} name
 * @property {string} unit
 * @property {string} status
 * @property {string} [message]
 * @property {boolean} failed
 * @property {boolean} lowerIsBetter
 * @property {string} [trend]
 * @property {Figure} [change] in time: 0.25 is 25% slower
 * @property {Core[]} cores
 * @property {Point[]} history
 */

/**
 * @typedef {object} ReportData
 * @property {string} renderer
 * @property {string} [version]
 * @property {string} [commit]
 * @property {Onset[]} [onsets]
 * @property {string} headline
 * @property {Tone} tone
 * @property {string} totals
 * @property {Story[]} stories
 * @property {[label: string, value: string][]} facts
 * @property {RunData} [run]
 * @property {Workload[]} [workloads]
 */

/**
 * @typedef {object} CaseParts
 * @property {string} name
 * @property {string} group
 * @property {Status} status
 * @property {number} seconds
 * @property {string} [bug] what the run calls its cause or known deviation
 * @property {string} searchable all that is said of it, in lower case
 */

/** @typedef {Notes & CaseParts} Case */

/** @type {Record<Tone, number>} */
const URGENCY = { bad: 0, warn: 1, known: 2, good: 3, plain: 4 };

/**
 * @param {RunData} run
 * @param {Notes} notes
 */
function bugOf(run, { cause, deviation }) {
  if (cause !== undefined) return run.causes[cause].description;
  return deviation === undefined ? undefined : run.deviations[deviation];
}

/** @param {string} text */
function firstLine(text) {
  return text.split("\n", 1)[0];
}

/** @param {string} text */
function shortenHashes(text) {
  return text.replace(/\b([0-9a-f]{10})[0-9a-f]{10,}\b/g, "$1");
}

/**
 * The news alone knows the bug of a case that is fixed.
 * @param {Story[]} stories
 * @returns {Map<string, string | null>} by case
 */
function bugsInNews(stories) {
  const items = stories.flatMap((story) => story.items);
  return new Map(items.flatMap(([bug, , cases = []]) => cases.map((name) => [name, bug])));
}

/**
 * The most pressing first, and otherwise by name.
 * @param {RunData} run
 * @param {Story[]} stories
 * @returns {Case[]}
 */
function readCases(run, stories) {
  const told = bugsInNews(stories);
  return run.cases
    .map(([name, status, seconds, notes]) => ({
      name,
      group: name.split(".", 1)[0],
      status: run.statuses[status],
      seconds,
      bug: bugOf(run, notes),
      searchable: [name, notes.summary, notes.quirk, bugOf(run, notes), told.get(name)]
        .join(" ")
        .toLowerCase(),
      ...notes,
    }))
    .sort((a, b) => URGENCY[a.status.tone] - URGENCY[b.status.tone]);
}

/**
 * @template Key
 * @param {Case[]} cases
 * @param {(item: Case) => Key} keyOf
 * @returns {Map<Key, Case[]>} in the order in which the keys first appear
 */
function groupBy(cases, keyOf) {
  const groups = new Map();
  for (const item of cases) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
