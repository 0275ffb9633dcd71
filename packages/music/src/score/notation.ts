import { hexAddress } from "@cartune/core/hex";

/** A byte read as two's complement. */
export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

export function withSign(value: number): string {
  return value < 0 ? `${value}` : `+${value}`;
}

/** "1 frame", "2 frames". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${Math.abs(count) === 1 ? "" : "s"}`;
}

const DUTY_NAMES = ["12.5%", "25%", "50%", "75%"];

export function dutyName(duty: number): string {
  return DUTY_NAMES[duty & 3];
}

export function describeStrayPointer(to: number): string {
  return `The pointer to ${hexAddress(to)} leaves the bank`;
}
