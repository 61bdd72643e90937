//! Passes over an old value, within the limits that reading it would have.

use postcard::{Error, Result};
use serde::Deserialize;

use super::Input;
use crate::history::compare::passing::Pass;

impl Input<'_, '_> {
    #[inline(always)]
    pub fn pass_all(&mut self, passes: &[usize]) -> Result<()> {
        match passes {
            [] => Ok(()),
            _ => self.pass_each(passes),
        }
    }

    /// Most dropped fields are a number, and that needs no frame of its own.
    #[inline(never)]
    fn pass_each(&mut self, passes: &[usize]) -> Result<()> {
        if let [only] = passes {
            if let Some(Pass::Varint) = self.passes.get(*only) {
                return self.pass_varint();
            }
        }
        self.pass_any(passes)
    }

    /// Of up to 128 bits.
    #[inline(always)]
    fn pass_varint(&mut self) -> Result<()> {
        for _ in 0..u128::BITS.div_ceil(7) {
            if u8::deserialize(&mut self.bare)? < 0x80 {
                return Ok(());
            }
        }
        Err(Error::DeserializeBadVarint)
    }

    #[inline(never)]
    fn pass_any(&mut self, passes: &[usize]) -> Result<()> {
        passes.iter().try_for_each(|&pass| self.pass(pass))
    }

    fn pass(&mut self, index: usize) -> Result<()> {
        let passes = self.passes;
        let pass = match &passes[index] {
            Pass::Inner(inner) => &passes[*inner],
            pass => pass,
        };
        match pass {
            Pass::Nothing | Pass::Inner(_) => Ok(()),
            Pass::Bytes(count) => {
                (0..*count).try_for_each(|_| u8::deserialize(&mut self.bare).map(drop))
            }
            Pass::Varint => self.pass_varint(),
            Pass::Counted => <&[u8]>::deserialize(&mut self.bare).map(drop),
            Pass::Tuple(parts, times) => self.pass_level(parts, *times),
            Pass::List(parts) => {
                let len = usize::deserialize(&mut self.bare)?;
                self.limits.spend_elements(len)?;
                self.pass_level(parts, len as u64)
            }
            Pass::Option(inner) if self.is_some()? => {
                self.pass_level(core::slice::from_ref(inner), 1)
            }
            Pass::Option(_) => Ok(()),
            Pass::Enum(variants) => {
                let parts = variants
                    .get(self.variant()?)
                    .ok_or(Error::DeserializeBadEnum)?;
                self.pass_level(parts, 1)
            }
        }
    }

    fn pass_level(&mut self, parts: &[usize], times: u64) -> Result<()> {
        self.limits.nest(|| {
            for _ in 0..if parts.is_empty() { 0 } else { times } {
                self.pass_all(parts)?;
            }
            Ok(())
        })
    }

    /// Reads the byte before an `Option`'s value.
    #[inline]
    pub fn is_some(&mut self) -> Result<bool> {
        match u8::deserialize(&mut self.bare)? {
            0 => Ok(false),
            1 => Ok(true),
            _ => Err(Error::DeserializeBadOption),
        }
    }
}
