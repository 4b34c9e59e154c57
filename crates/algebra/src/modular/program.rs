//! A recorded computation, stripped of every step that its outputs do not need, and its replay.

use super::lanes::integers::{Digits, Reducer};
use super::lanes::{LANES, Lanes, Moduli};
use super::tape::{Iteration, Step, Tape, Value};
use crate::numbers::field::Field;

/// The outputs of a [`Program`] modulo one prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub field: Field,
    pub residues: Vec<u32>,
}

/// A straight-line program over the rationals.
pub struct Program {
    integers: Vec<Digits>,
    /// Each step but the sums, with the register that it writes. Operands are registers too.
    steps: Vec<(Step, u32)>,
    /// As [`Moduli::run`] takes them.
    sums: Vec<[u32; 2]>,
    /// How many sums, and how many products, come before each step, and then how many there are.
    marks: Vec<[usize; 2]>,
    products: Vec<[u32; 2]>,
    iterations: Vec<Iteration>,
    outputs: Vec<u32>,
    registers: usize,
    /// The outputs modulo the recording prime.
    pub recorded: Image,
}

/// Gives a register to each value from its last use back to its definition.
struct Allocator {
    register_of: Vec<u32>,
    free: Vec<u32>,
    count: u32,
}

impl Allocator {
    const UNUSED: u32 = u32::MAX;

    fn read(&mut self, step: u32) -> u32 {
        let register = &mut self.register_of[step as usize];
        if *register == Self::UNUSED {
            *register = self.free.pop().unwrap_or(self.count);
            self.count = self.count.max(*register + 1);
        }
        *register
    }
}

impl Program {
    pub fn new(tape: Tape, outputs: &[Value]) -> Self {
        let recorded = Image {
            field: tape.field,
            residues: outputs.iter().map(|value| value.residue).collect(),
        };
        let mut registers = Allocator {
            register_of: vec![Allocator::UNUSED; tape.steps.len()],
            free: Vec::new(),
            count: 0,
        };
        let outputs = outputs
            .iter()
            .map(|value| registers.read(value.step))
            .collect();
        // Live products move to the end of their own buffer, so the largest allocation is made
        // once.
        let (mut steps, mut products, mut iterations) =
            (Vec::new(), tape.products, tape.iterations);
        let (mut unread, mut kept) = (products.len(), products.len());
        for (index, &step) in tape.steps.iter().enumerate().rev() {
            if let Step::Dot(terms) = step {
                unread -= terms as usize;
            }
            if let Step::Iterate(iteration) = step {
                iterations[iteration as usize]
                    .operands
                    .iter_mut()
                    .for_each(|operand| *operand = registers.read(*operand));
                steps.push((step, Allocator::UNUSED));
            }
            let target = registers.register_of[index];
            if target == Allocator::UNUSED {
                continue;
            }
            registers.free.push(target);
            let step = match step {
                Step::Integer(_) | Step::Iterate(_) | Step::Fetch(_) => step,
                Step::Inverse(operand) => Step::Inverse(registers.read(operand)),
                Step::Dot(terms) => {
                    for source in (unread..unread + terms as usize).rev() {
                        kept -= 1;
                        products[kept] = products[source].map(|operand| registers.read(operand));
                    }
                    step
                }
            };
            steps.push((step, target));
        }
        let (mut sums, mut marks, mut used) = (Vec::new(), Vec::new(), 0);
        steps.reverse();
        steps.retain(|&(step, target)| {
            let Step::Dot(terms) = step else {
                marks.push([sums.len(), used]);
                return true;
            };
            sums.push([target, terms]);
            used += terms as usize;
            false
        });
        marks.push([sums.len(), used]);
        products.drain(..kept);
        Self {
            integers: tape.integers.iter().map(Digits::from).collect(),
            steps,
            sums,
            marks,
            products,
            iterations,
            outputs,
            registers: registers.count as usize,
            recorded,
        }
    }

    /// The outputs modulo each prime, but for those primes that divide a pivot.
    pub fn replay(&self, fields: [Field; LANES]) -> Vec<Image> {
        let moduli = Moduli::new(fields);
        let mut registers = vec![Lanes::default(); self.registers];
        let mut reducer = Reducer::new(&moduli);
        let mut sound = [true; LANES];
        let mut table: Vec<Lanes> = Vec::new();
        let mut done = [0, 0];
        for (index, &mark) in self.marks.iter().enumerate() {
            if mark != done {
                moduli.run(
                    &self.sums[done[0]..mark[0]],
                    &self.products[done[1]..mark[1]],
                    &mut registers,
                );
                done = mark;
            }
            let Some(&(step, target)) = self.steps.get(index) else {
                break;
            };
            registers[target as usize] = match step {
                Step::Integer(index) => reducer.residues(&self.integers[index as usize]),
                Step::Dot(_) => continue,
                Step::Inverse(operand) => {
                    let pivot = &registers[operand as usize];
                    sound
                        .iter_mut()
                        .zip(pivot.0)
                        .for_each(|(sound, residue)| *sound &= residue != 0);
                    moduli.inverse(pivot)
                }
                Step::Iterate(index) => {
                    iterate(
                        &self.iterations[index as usize],
                        &moduli,
                        &registers,
                        &mut table,
                    );
                    continue;
                }
                Step::Fetch(entry) => table[entry as usize],
            };
        }
        let outputs: Vec<Lanes> = self
            .outputs
            .iter()
            .map(|&register| moduli.leave(&registers[register as usize]))
            .collect();
        (0..LANES)
            .filter(|&lane| sound[lane])
            .map(|lane| Image {
                field: fields[lane],
                residues: outputs.iter().map(|output| output.0[lane]).collect(),
            })
            .collect()
    }
}

/// Appends every state but the first to the table.
fn iterate(iteration: &Iteration, moduli: &Moduli, registers: &[Lanes], table: &mut Vec<Lanes>) {
    let (given, size) = (iteration.operands.len(), iteration.rows.len());
    let mut operands: Vec<Lanes> = iteration
        .operands
        .iter()
        .map(|&register| registers[register as usize])
        .collect();
    // The next state is written after the operands.
    operands.resize(given + size, Lanes::default());
    let sums: Vec<[u32; 2]> = iteration
        .rows
        .iter()
        .zip(given as u32..)
        .map(|(row, target)| [target, row.len() as u32])
        .collect();
    let products = iteration.rows.concat();
    table.reserve(iteration.count * size);
    for _ in 1..iteration.count {
        moduli.run(&sums, &products, &mut operands);
        table.extend_from_slice(&operands[given..]);
        operands.copy_within(given.., 0);
    }
}
