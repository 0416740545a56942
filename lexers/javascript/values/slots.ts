import type { Text } from '../../contract';
import { liesIn, type SlotId, type Tracer } from '../../tracing';
import { declarationPath } from '../syntax/declaration-path';
import { Module } from '../syntax/module';
import type { Node } from '../syntax/nodes';
import type { Atom, Slot, Value } from './values';

/** What a function or component is given at `index`, by code that its own file doesn't show. */
export function parameterSlot(owner: Node, index: number): Slot {
  return { owner, path: `(${index})` };
}

export function memberSlot(slot: Slot | undefined, name: Text): Slot | undefined {
  return slot && typeof name === 'string' ? { owner: slot.owner, path: `${slot.path}.${name}` } : undefined;
}

/** A context is filled as a component is, through the prop `value`. */
export function contextValue(context: Value): Value {
  return context.map((atom) => ({
    kind: 'unknown',
    slot: atom.kind === 'context' ? memberSlot(parameterSlot(atom.node, 0), 'value') : undefined,
  }));
}

export function slotOf(atom: Atom): Slot | undefined {
  return atom.kind === 'unknown' || atom.kind === 'translator' ? atom.slot : undefined;
}

/** The values of a slot's type, each still knowing where it is read from. */
export function inSlot(type: Value, slot: Slot | undefined): Value {
  if (!slot) return type;
  return type.map((atom) => {
    if (atom.kind === 'unknown' || (atom.kind === 'translator' && (atom.origin === 'unknown' || atom.isDeclared)))
      return { ...atom, slot };
    if (atom.kind !== 'object' || atom.madeBy) return atom;
    return atom.with({
      get(name) {
        const member = atom.get(name);
        return member && inSlot(member, memberSlot(slot, name));
      },
    });
  });
}

export function nodeId(node: Node, tracer: Tracer): string {
  const { file } = Module.of(node);
  const script = tracer.script?.file === file ? `${tracer.script.name}.` : '';
  return `${tracer.nameOf(file)}@${script}${declarationPath(node)}`;
}

export function slotId({ owner, path }: Slot, tracer: Tracer): SlotId {
  return nodeId(owner, tracer) + path;
}

function heldBeside(slot: Slot, tracer: Tracer): readonly SlotId[] {
  return tracer.heldSlotsIn(Module.of(slot.owner).file);
}

/** Whether another file has told that it puts a `t` there. */
export function isHeld(atom: Atom, tracer: Tracer): boolean {
  const slot = slotOf(atom);
  return slot !== undefined && heldBeside(slot, tracer).some((held) => held === slotId(slot, tracer));
}

/** The same, or into an object there. */
export function holdsT(atom: Atom, tracer: Tracer): boolean {
  const slot = atom.kind === 'context' ? parameterSlot(atom.node, 0) : slotOf(atom);
  return slot !== undefined && heldBeside(slot, tracer).some((held) => liesIn(held, slotId(slot, tracer)));
}
