//! Gathers a portfolio from its files.

use std::path::{Path, PathBuf};

use jiff::civil::Date;

use super::facts::StatedFacts;
use super::file::{OtherEntry, PortfolioFile, placed};
use super::identity::Clash;
use super::others::{self, OTHER_HOLDINGS_SHEET, OTHERS_SHEET};
use super::rows::{RowReader, Rows};
use super::securities::{Held, Securities};
use super::table::{Book, Sheet};
use super::valuation::{self, Accounts};
use super::{FactKey, Holding, Label, LeftOut, Other, Portfolio, Trade};
use crate::stored::Step;
use crate::{Error, Result, read};

/// The names of the sheets of a workbook that holds a whole portfolio: English, Chinese, then others.
pub(crate) const HOLDINGS_SHEET: &[&str] = &["holdings", "持仓", "持仓明细", "持仓表"];
pub(crate) const TRADES_SHEET: &[&str] = &["trades", "当日交易", "交易"];
pub(crate) const FACTS_SHEET: &[&str] = &["facts", "当日信息"];
pub(super) const SECURITIES_SHEET: &[&str] = &["securities", "证券信息", "证券资料"];

/// The endings of a file of the day's facts.
pub(super) const FACT_FILES: [&str; 3] = ["yaml", "yml", "json"];

/// What is given beside a portfolio's file. It goes before what the file says.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub facts: Vec<(FactKey, String)>,
    pub trades: Option<PathBuf>,
    pub securities: Option<PathBuf>,
    pub accounts: Option<PathBuf>,
    /// The manager has no other portfolio.
    pub no_others: bool,
    /// The day to take where nothing else gives one.
    pub fallback_date: Option<Date>,
}

/// Reads one portfolio, and then any orders on it.
#[derive(Debug)]
pub(crate) struct Loader<'a> {
    sources: &'a Sources,
    stated: StatedFacts,
    securities: Securities,
    accounts: Accounts,
    left_out: Vec<LeftOut>,
    warnings: Vec<Error>,
}

/// The tables of the fund itself.
struct Books {
    holdings: Book,
    trades: Option<Book>,
    securities: Option<Book>,
    accounts: Option<Book>,
}

impl Portfolio {
    /// Reads a YAML file of the day's facts that names its tables, or a holdings or valuation table that states its
    /// own date.
    ///
    /// ```
    /// use tuoguan::evaluate::Portfolio;
    ///
    /// let portfolio = Portfolio::open("docs/examples/portfolios/portfolio.yaml")?;
    /// assert_eq!(portfolio.date().to_string(), "2026-06-30");
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Loader::new(&Sources::default()).portfolio(path.as_ref())
    }

    /// As [`Portfolio::open`], with facts that go before the file's own. Keys and values are spelled as in the YAML.
    ///
    /// ```
    /// use tuoguan::evaluate::Portfolio;
    ///
    /// let facts = [("date", "2026-07-01"), ("futures_margin", "0")];
    /// let portfolio = Portfolio::open_with("docs/examples/portfolios/holdings.csv", facts)?;
    /// assert_eq!(portfolio.date().to_string(), "2026-07-01");
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn open_with<'a>(path: impl AsRef<Path>, facts: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let facts = facts.into_iter().map(|(key, value)| Ok((key.parse()?, value.to_owned())));
        Loader::new(&Sources { facts: facts.collect::<Result<_>>()?, ..Sources::default() }).portfolio(path.as_ref())
    }
}

impl<'a> Loader<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Loader {
            sources,
            stated: StatedFacts::default(),
            securities: Securities::default(),
            accounts: Accounts::default(),
            left_out: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn portfolio(&mut self, path: &Path) -> Result<Portfolio> {
        let name = path.display().to_string();
        let read = match Self::opened(path, &name)? {
            Opened::Facts(text) => self.listed(&text, path.parent().unwrap_or(path)),
            Opened::Table(book) => self.alone(book),
        };
        read.and_then(|portfolio| self.finished(portfolio)).map_err(|error| error.in_file(&name))
    }

    /// From sheets that are already in memory.
    pub(super) fn workbook(&mut self, book: Book) -> Result<Portfolio> {
        self.alone(book).and_then(|portfolio| self.finished(portfolio))
    }

    fn finished(&mut self, mut portfolio: Portfolio) -> Result<Portfolio> {
        if self.sources.no_others {
            portfolio.others = Some(Vec::new());
        }
        portfolio.left_out = std::mem::take(&mut self.left_out);
        portfolio.left_out.retain(|part| !(part.is_of_other && self.sources.no_others));
        portfolio.warnings = std::mem::take(&mut self.warnings);
        portfolio.unify_spellings();
        tables_agree(&portfolio)?;
        Ok(portfolio)
    }

    /// The portfolio as it would stand after the orders in a table.
    #[cfg(feature = "cli")]
    pub fn after_orders(&mut self, portfolio: &Portfolio, path: &Path) -> Result<Portfolio> {
        let book = Book::open(path)?;
        let mut after = portfolio.clone();
        let orders =
            RowReader::new(&self.securities, &mut after.warnings).trades(&book, &Held::new(&portfolio.holdings))?;
        if orders.rows.is_empty() {
            return Err(Error::new("the table has no orders").in_chinese("表中没有指令").in_file(&book.file));
        }
        let (orders, lines): (Vec<_>, Vec<_>) = orders.rows.into_iter().unzip();
        after.orders = orders;
        after.unify_spellings();
        tables_agree(&after).map_err(|error| error.in_file(&book.file))?;
        after.book_orders().map_err(|(order, error)| error.in_file(&book.file).at_line(lines[order]))?;
        Ok(after)
    }

    fn opened(path: &Path, name: &str) -> Result<Opened> {
        if path != Path::new("-") && !path.exists() {
            return Book::open(path).map(Opened::Table);
        }
        let bytes = read::load(path)?;
        // Such a file is small, so a large table need not be decoded twice.
        let is_one =
            || bytes.len() < 1 << 20 && read::decode(name, &bytes).is_ok_and(|text| PortfolioFile::is_one(&text));
        if ends_in(path, &FACT_FILES) || is_one() {
            return Ok(Opened::Facts(read::decode(name, &bytes)?.into_owned()));
        }
        Book::from_bytes(name, &bytes).map(Opened::Table)
    }

    /// From a file that names its tables.
    fn listed(&mut self, text: &str, folder: &Path) -> Result<Portfolio> {
        let file = PortfolioFile::parse(text, &mut self.stated)?;
        let open = |path: &Path, at: &[Step]| {
            open_named(folder, path)
                .map_err(|error| if error.file().is_none() { placed(error, text, at) } else { error })
        };
        let table = |path: &Option<PathBuf>, key| path.as_ref().map(|path| open(path, &[Step::Key(key)])).transpose();
        let holdings = table(&file.holdings, "holdings")?.ok_or_else(|| {
            Error::new("the key `holdings` is missing; it names the table of holdings")
                .in_chinese("缺少 holdings 键（持仓表的文件名）")
        })?;
        let (trades, securities) = (table(&file.trades, "trades")?, table(&file.securities, "securities")?);
        let mut portfolio =
            self.fund(Books { holdings, trades, securities, accounts: table(&file.accounts, "accounts")? })?;
        let held = Held::new(&portfolio.holdings);
        let other = |(index, entry): (usize, &OtherEntry)| {
            let at = [Step::Key("others"), Step::Item(index)];
            let trades = entry.trades.as_ref().map(|path| open(path, &at)).transpose()?;
            let book = open(&entry.holdings, &at)?;
            let file = book.file.clone();
            let rows = self.holdings(book)?;
            self.check_date(&file, rows.date, portfolio.date);
            self.other(entry, rows, trades, &held, portfolio.date)
        };
        portfolio.others = file.others.map(|entries| entries.iter().enumerate().map(other).collect()).transpose()?;
        Ok(portfolio)
    }

    /// From a table, or a workbook whose other sheets give the rest.
    fn alone(&mut self, mut holdings: Book) -> Result<Portfolio> {
        let names = [FACTS_SHEET, TRADES_SHEET, SECURITIES_SHEET, OTHERS_SHEET, OTHER_HOLDINGS_SHEET];
        self.warnings.extend(names.iter().filter_map(|names| holdings.hides(names)));
        let [facts, trades, securities, others, other_holdings] = names.map(|names| holdings.split_off(names));
        for sheet in facts.iter().flat_map(|book| &book.sheets) {
            self.state_facts(sheet)?;
        }
        let mut portfolio = self.fund(Books { holdings, trades, securities, accounts: None })?;
        let held = Held::new(&portfolio.holdings);
        let entries = others::listed(others.as_ref(), other_holdings.as_ref())?;
        let mut others = Vec::new();
        for (entry, book) in entries.iter().flatten().zip(other_holdings.iter().cycle()) {
            let rows = RowReader::new(&self.securities, &mut self.warnings).holdings(book, entry.name.as_deref())?;
            self.check_date(&book.file, rows.date, portfolio.date);
            others.push(self.other(entry, rows, None, &held, portfolio.date)?);
        }
        portfolio.others = entries.map(|_| others);
        Ok(portfolio)
    }

    /// A header, then rows of a fact's name and its value.
    fn state_facts(&mut self, sheet: &Sheet) -> Result<()> {
        let Some(header) = sheet.lines().next() else { return Ok(()) };
        for line in sheet.lines().skip(usize::from(FactKey::written(header.text(0)).is_err())) {
            let (name, value) = (line.cell(0, header.text(0)), line.cell(1, header.text(1)).merged());
            let key = FactKey::written(name.raw()).map_err(|error| name.place(error))?;
            value.check()?;
            let is_date = matches!(key, FactKey::Date | FactKey::EffectiveDate);
            let date = value.as_date().filter(|_| is_date).map(|date| date.to_string());
            date.as_deref()
                .or(value.text())
                .map_or(Ok(()), |text| self.stated.set(key, text))
                .map_err(|error| value.place(error))?;
        }
        Ok(())
    }

    fn fund(&mut self, books: Books) -> Result<Portfolio> {
        let given =
            |path: &Option<PathBuf>, own: Option<Book>| path.as_deref().map(Book::open).or(own.map(Ok)).transpose();
        for (key, text) in &self.sources.facts {
            self.stated.set(*key, text)?;
        }
        if let Some(book) = given(&self.sources.securities, books.securities)? {
            self.securities = RowReader::new(&Securities::default(), &mut self.warnings)
                .securities(&narrowed(book, SECURITIES_SHEET))?;
        }
        if let Some(book) = given(&self.sources.accounts, books.accounts)? {
            self.accounts = Accounts::read(&book)?;
        }
        let file = books.holdings.file.clone();
        let Rows { rows, date: own_date, left_out } = self.holdings(books.holdings)?;
        self.left_out = left_out;
        if rows.is_empty() {
            return Err(Error::new("the table has no holdings").in_chinese("表中没有持仓").in_file(file));
        }
        let date = self.stated.date.or(own_date).or(self.sources.fallback_date).ok_or_else(|| {
            Error::new("the portfolio has no date; give `--date 2026-06-30`, or `date:` in a portfolio file")
                .in_chinese("缺少估值日期；请用 --date 2026-06-30 指定，或在组合文件中写明 date")
        })?;
        self.check_date(&file, own_date, date);
        let trades =
            given(&self.sources.trades, books.trades)?.map(|book| self.trades(book, &rows, date)).transpose()?;
        Ok(Portfolio { facts: std::mem::take(&mut self.stated.facts), trades, ..Portfolio::new(date, rows) })
    }

    fn other(
        &mut self,
        entry: &OtherEntry,
        rows: Rows<Holding>,
        trades: Option<Book>,
        held: &Held,
        date: Date,
    ) -> Result<Other> {
        let Rows { rows: mut holdings, left_out, .. } = rows;
        self.left_out.extend(left_out.into_iter().map(|part| LeftOut { is_of_other: true, ..part }));
        for holding in holdings.iter_mut().filter(|holding| holding.class.is_security()) {
            if let Some(own) = held.find(&holding[Label::Code]).filter(|own| own.class == holding.class) {
                holding.complete_from(own);
            }
        }
        Ok(Other {
            name: entry.name.clone().unwrap_or_else(|| entry.holdings.display().to_string()),
            kind: entry.kind,
            fund_type: entry.fund_type,
            same_custodian: entry.same_custodian,
            exempt: entry.exempt(),
            trades: trades.map(|book| self.trades(book, &holdings, date)).transpose()?,
            holdings,
        })
    }

    fn holdings(&mut self, book: Book) -> Result<Rows<Holding>> {
        self.warnings.extend(book.hides(HOLDINGS_SHEET));
        let book = narrowed(book, HOLDINGS_SHEET);
        match valuation::read(&book, &self.accounts, &self.securities, &mut self.warnings)? {
            Some(rows) => Ok(rows),
            None => RowReader::new(&self.securities, &mut self.warnings).holdings(&book, None),
        }
    }

    fn trades(&mut self, book: Book, holdings: &[Holding], date: Date) -> Result<Vec<Trade>> {
        let book = narrowed(book, TRADES_SHEET);
        let trades = RowReader::new(&self.securities, &mut self.warnings).trades(&book, &Held::new(holdings))?;
        self.check_date(&book.file, trades.date, date);
        Ok(trades.rows.into_iter().map(|(trade, _)| trade).collect())
    }

    fn check_date(&mut self, file: &str, own: Option<Date>, judged: Date) {
        if let Some(own) = own.filter(|own| *own != judged) {
            let warning = Error::new(format!("the table is dated {own}, and is judged as of {judged}"));
            self.warnings.push(warning.in_chinese(format!("该表的日期为 {own}，现按 {judged} 判断")).in_file(file));
        }
    }
}

/// Fails where two of the day's tables give one security different issuers.
fn tables_agree(portfolio: &Portfolio) -> Result<()> {
    let others = portfolio.others.iter().flatten();
    let trades = portfolio.trades.iter().chain(others.clone().flat_map(|other| &other.trades)).flatten();
    let traded = trades.chain(&portfolio.orders).map(|trade| &trade.security);
    let rows = portfolio.holdings.iter().chain(others.flat_map(|other| &other.holdings)).chain(traded);
    let places = [["in one of the day's rows", "在一处"], ["in another", "在另一处"]];
    Clash::among(rows).map_or(Ok(()), |clash| Err(clash.error(places)))
}

enum Opened {
    Facts(String),
    Table(Book),
}

/// A table that is not there is the fault of the file that names it, so the error is left for that file to claim.
fn open_named(folder: &Path, path: &Path) -> Result<Book> {
    // A file written on Windows may be read elsewhere.
    let path = folder.join(path.to_string_lossy().replace('\\', "/"));
    Book::open(&path).map_err(|error| {
        if path.exists() || error.file() != path.to_str() {
            return error;
        }
        Error::not_found(format!("the table `{}` does not exist", path.display()))
            .in_chinese(format!("找不到表格“{}”", path.display()))
    })
}

pub(super) fn ends_in(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// The sheet of that name alone, where there is one.
fn narrowed(mut book: Book, names: &[&str]) -> Book {
    if let Some(sheet) = book.take_sheet(names) {
        book.sheets = vec![sheet];
    }
    book
}
