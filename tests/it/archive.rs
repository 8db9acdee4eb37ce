//! `build` on folders of documents.

mod again;
mod inputs;
mod reviews;
mod summary;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::{Run, run};

/// A short agreement whose every rule is plain to see.
const AGREEMENT: &str = "\
青岫成长股票型证券投资基金
托管协议
基金管理人：青岫基金管理有限公司
基金托管人：砚川银行股份有限公司
一、基金托管人对基金管理人的业务监督和核查
（一）基金托管人对本基金的下列投资比例进行监督：
1、本基金持有一家公司发行的证券，其市值不超过基金资产净值的10%；
2、本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%；
3、本基金的总资产不得超过基金净资产的140%。
二、指令的发送、确认及执行
要求当日到账的划款指令，基金管理人应于当日15:00前发送给基金托管人。
三、基金费用
（一）管理费
本基金的管理费按前一日基金资产净值的1.20%年费率计提。
（二）托管费
本基金的托管费按前一日基金资产净值的0.20%年费率计提。
四、基金份额持有人名册的保管
基金份额持有人名册由基金管理人和基金托管人各自保管，保存期限不少于20年。
五、托管协议的效力
本协议自基金合同生效之日起生效。
六、托管协议的签订
本协议由双方盖章。
";

/// A scratch folder with agreements under `in`, which are built into `out`.
struct Archive(tempfile::TempDir);

impl Archive {
    fn of(files: &[&str]) -> Archive {
        let archive = Archive(tempfile::tempdir().unwrap());
        for file in files {
            archive.write(&format!("in/{file}"), AGREEMENT);
        }
        archive
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), content).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    fn run(&self, args: &[&str]) -> Run {
        run(self.0.path(), args)
    }

    fn build(&self, flags: &[&str]) -> Run {
        self.run(&[&["build", "in", "--out", "out"], flags].concat())
    }

    /// One key of every document in a build's JSON summary.
    fn column(&self, key: &str, flags: &[&str]) -> Vec<Value> {
        let summary = self.build(&[flags, &["--format", "json"]].concat()).json();
        summary["agreements"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
    }

    /// Every file under a folder, by its path from there.
    fn contents(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let top = self.path(folder);
        let name = |file: &Path| file.strip_prefix(&top).unwrap().to_string_lossy().replace('\\', "/");
        let files = walkdir::WalkDir::new(&top).into_iter().flatten().filter(|entry| entry.file_type().is_file());
        files.map(|file| (name(file.path()), fs::read(file.path()).unwrap())).collect()
    }

    fn packs(&self, folder: &str) -> Vec<String> {
        self.contents(folder).into_keys().filter(|file| file.ends_with(".yaml")).collect()
    }
}
