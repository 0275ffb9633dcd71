export const PULSE1 = 0;
export const PULSE2 = 1;
export const TRIANGLE = 2;
export const NOISE = 3;
export const DMC = 4;

export const CHANNEL_NAMES = ["pulse1", "pulse2", "triangle", "noise", "dmc"] as const;
/** For sentences. */
export const CHANNEL_TITLES = ["Pulse 1", "Pulse 2", "Triangle", "Noise", "DMC"] as const;

const FIRST_REGISTER = 0x4000;
const REGISTERS_PER_CHANNEL = 4;

/** A channel's registers, from its first. The triangle's control register is its linear counter. */
export const CONTROL = 0;
export const SWEEP = 1;
export const PERIOD_LOW = 2;
export const PERIOD_HIGH = 3;

export const DMC_RATE = 0x4010;
export const DMC_LEVEL = 0x4011;
export const DMC_START = 0x4012;
export const DMC_LENGTH = 0x4013;
export const CHANNEL_ENABLES = 0x4015;
export const FRAME_COUNTER = 0x4017;

export const DMC_RATE_MASK = 0x0f;
export const DMC_LOOP = 0x40;
export const ENABLE_ALL_BUT_DMC = 0x0f;
export const ENABLE_ALL = 0x1f;
export const VOLUME_MASK = 0x0f;
export const FULL_VOLUME = 15;
const CONSTANT_VOLUME = 0x10;
/** A halted length counter and a constant volume of 0. */
export const SILENT = 0x30;
/** No sweep, and no muting of the lowest notes by its target period either. */
export const SWEEP_OFF = 0x08;
export const DUTY_SHIFT = 6;
/** In the triangle's control register: keep reloading the linear counter. */
export const LINEAR_HOLD = 0x80;
export const PERIOD_MASK = 0x7ff;
/** The sweep unit mutes a pulse below this. */
export const SHORTEST_PULSE_PERIOD = 8;
export const NOISE_PERIOD_MASK = 0x0f;
export const NOISE_SHORT_MODE = 0x80;

export function registerOf(channel: number, register: number): number {
  return FIRST_REGISTER + channel * REGISTERS_PER_CHANNEL + register;
}

/** Null for a register that belongs to no single channel. */
export function channelOf(address: number): number | null {
  const channel = Math.floor((address - FIRST_REGISTER) / REGISTERS_PER_CHANNEL);
  return channel >= PULSE1 && channel <= DMC ? channel : null;
}

/** The level, 0-15, that a control register sets. A hardware envelope counts as full. */
export function levelOf(channel: number, control: number): number {
  if (channel === TRIANGLE) return control & ~LINEAR_HOLD ? FULL_VOLUME : 0;
  return control & CONSTANT_VOLUME ? control & VOLUME_MASK : FULL_VOLUME;
}
