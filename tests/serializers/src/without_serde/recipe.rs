use borsh::{BorshDeserialize, BorshSerialize};
use fingerprint::{Fingerprint, tag, untag};

#[derive(Fingerprint, BorshSerialize, BorshDeserialize)]
#[fingerprint(attributes(borsh))]
struct Account { owner: String, cents: u64 }

/// `Account` as the last release declared it. `name` keeps its id.
#[derive(Fingerprint, BorshDeserialize)]
#[fingerprint(name = "Account", attributes(borsh))]
struct AccountV1 { owner: String, euros: u32 }

fn write(account: &Account) -> std::io::Result<Vec<u8>> {
    let mut bytes = tag::<Account>().to_vec();
    account.serialize(&mut bytes)?;
    Ok(bytes)
}

fn read(bytes: &[u8]) -> Result<Account, Box<dyn std::error::Error>> {
    if let Ok(payload) = untag::<AccountV1>(bytes) {
        let AccountV1 { owner, euros } = borsh::from_slice(payload)?;
        return Ok(Account { owner, cents: u64::from(euros) * 100 });
    }
    Ok(borsh::from_slice(untag::<Account>(bytes)?)?)
}
