//! Tests beside other serializers' own derives.

#![cfg(test)]
