// The shapes of a damper in the API, as far as the pages use them. Values are in SI units, and temperatures in °C.

/**
 * @typedef {object} DesignPoint the linear damper that it would equal at its design level and temperature
 * @property {number} level
 * @property {number} temperature
 * @property {number} frequency
 * @property {number} frequencySd
 * @property {number} damping
 * @property {number} dampingSd
 * @property {number} effectiveness
 */

/**
 * @typedef {object} Assessment whether a damper needs work
 * @property {'sound' | 'faulty' | 'undecided'} verdict
 * @property {string} [cause] the fault, or else the passing condition in which it was seen
 * @property {string} reason
 * @property {number} [level]
 * @property {number} [temperature]
 * @property {DesignPoint} [designPoint]
 */

/**
 * @typedef {object} ForceLaw
 * @property {number} stiffness
 * @property {number} stiffnessSd
 * @property {number} linearDamping
 * @property {number} linearDampingSd
 * @property {number} power over the mass, at 1 m/s
 * @property {number} powerSd
 * @property {number} exponent
 * @property {number} [exponentSd]
 * @property {number} friction over the mass
 * @property {number} frictionSd
 * @property {number} [backlash]
 * @property {{blows: number, gap: number}} [endStops]
 * @property {number} [clockDrift]
 * @property {boolean} tilts
 */

/**
 * @typedef {object} Cell the means of the past analyses in one band of level and of temperature
 * @property {number} level
 * @property {number} [temperature]
 * @property {boolean} crowd
 * @property {number} [frequency]
 * @property {number} [damping]
 */

/**
 * @typedef {object} Design as the site file gives it
 * @property {string} [mode]
 * @property {number} mass
 * @property {number} frequency
 * @property {number} damping
 * @property {boolean} usUnits
 * @property {{maxStroke?: number}} adjust
 * @property {{breakaway?: number, designLevel?: number, dashpotLaw?: {force: number, exponent: number}}} [sheet]
 */

/**
 * @typedef {object} Charts
 * @property {{stroke: number[], force: number[], fitted: number[]}} [loop]
 * @property {{level: number[], fitted: number[], measuredLevel: number[], measured: number[]}} [damping]
 */

/**
 * @typedef {object} Damper a diagnosis. Those of its members that take a history are absent for a recording
 * @property {string} name
 * @property {Design} design
 * @property {Assessment} assessment
 * @property {Assessment} [latest] the newest analysis's, if that is not the one that stands
 * @property {string} [unsure]
 * @property {boolean} [confirmed]
 * @property {string} [judgedAt]
 * @property {string} state what it did in the analysed samples
 * @property {string} reason
 * @property {string} evidence
 * @property {number} [mass]
 * @property {number} [massRatio]
 * @property {number} [frequency]
 * @property {number} [frequencySd]
 * @property {number} [damping]
 * @property {number} [dampingSd]
 * @property {number} [floorFrequency]
 * @property {number} [floorFrequencySd]
 * @property {number} [floorDamping]
 * @property {number} [floorDampingSd]
 * @property {number} [bestFrequency]
 * @property {number} [bestDamping]
 * @property {number} [effectiveDamping]
 * @property {number} [effectiveness]
 * @property {number} [effectivenessSd]
 * @property {number} [stroke]
 * @property {number} [peakStroke]
 * @property {{frequency: number[], measured: number[], fitted: number[], ideal: number[]}} [fit]
 * @property {ForceLaw} [law]
 * @property {{movesAt?: number, holdsAt?: number}} [breakaway]
 * @property {Charts} [charts]
 * @property {{latest?: number, greatest: number, greatestAt: string, limit?: number, stops?: number}} [travel]
 * @property {{since: string, cells: Cell[]}} [behaviour]
 */

/**
 * @typedef {object} Zone
 * @property {number} threshold the least effectiveness that is acceptable
 * @property {{stale?: boolean}[]} sensors
 * @property {{id: string, frequency: number, damping?: number}[]} designModes
 */

export {};
