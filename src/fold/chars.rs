//! The one spelling of each character.

/// The ideographs that U+2F00 to U+2FD5, the Kangxi radicals, look like.
const RADICALS: &str = "\
    一丨丶丿乙亅二亠人儿入八冂冖冫几凵刀力勹匕匚匸十卜卩厂厶又口囗土士夂夊夕大女子宀寸小尢尸屮山巛工\
    己巾干幺广廴廾弋弓彐彡彳心戈户手支攴文斗斤方无日曰月木欠止歹殳毋比毛氏气水火爪父爻爿片牙牛犬玄玉\
    瓜瓦甘生用田疋疒癶白皮皿目矛矢石示禸禾穴立竹米糸缶网羊羽老而耒耳聿肉臣自至臼舌舛舟艮色艸虍虫血行\
    衣襾见角言谷豆豕豸贝赤走足身车辛辰辵邑酉釆里金长门阜隶隹雨青非面革韦韭音页风飞食首香马骨高髟斗鬯\
    鬲鬼鱼鸟卤鹿麦麻黄黍黑黹黾鼎鼓鼠鼻齐齿龙龟龠";

/// The same for U+F900 to U+FA6D, the compatibility ideographs. A dot marks one that has no other form.
const COMPATIBLE: &str = "\
    岂更车贾滑串句龟龟契金喇奈懒癞罗萝螺裸逻乐洛烙珞落酪骆乱卵栏烂兰鸾岚滥蓝褴拉腊蜡廊朗浪狼郎来冷劳\
    掳橹炉卢老芦虏路露鲁鹭碌禄绿菉录鹿论垄弄笼聋牢磊赂雷垒屡楼泪漏累缕陋勒肋凛凌棱绫菱陵读拏乐诺丹宁\
    怒率异北磻便复不泌数索参塞省叶说杀辰沈拾若掠略亮两凉梁粮良谅量励吕女庐旅滤砺闾骊丽黎力历历轹年怜\
    恋撚涟炼琏秊练联辇莲连炼列劣咽烈裂说廉念捻殓帘猎令囹宁岭怜玲莹羚聆铃零灵领例礼醴隶恶了僚寮尿料乐\
    燎疗蓼辽龙晕阮刘杻柳流溜琉留硫纽类六戮陆伦仑沦轮律栗栗率隆利吏履易李梨泥理痢罹里里里离匿溺吝燐璘\
    蔺隣鳞麟林淋临立笠粒状炙识什茶刺切度拓糖宅洞暴辐行降见廓兀嗀..冢.晴..凞猪益礼神祥福靖精羽.\
    蘒.诸..逸都...饭饲馆鹤郞隷侮僧免勉勤卑喝叹器塀墨层屮悔慨憎惩敏既暑梅海渚汉煮爫琢碑社祉祈祐\
    祖祝祸祯谷突节练缙繁署者臭艹艹著褐视谒谨宾赠辶逸难响频恵.馆";

/// Spaces of every width, and the characters that print nothing.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    match c {
        '!'..='~' | '\u{3001}'..='\u{FDFF}' | '\u{FF00}'.. => false,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => true,
        '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' => true,
        _ => c.is_whitespace() || c.is_control(),
    }
}

/// An ordinary Chinese character.
pub(crate) fn is_han(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9FFF}')
}

/// Folds one character. Blanket NFKC would not do: it turns `⑩10%` into `1010%`.
#[inline(always)]
pub(crate) fn fold_char(c: char) -> char {
    match c {
        '\0'..='~' | '\u{3400}'..='\u{9FFF}' | '、' | '。' | '《' | '》' => c,
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        _ => fold_rare_char(c),
    }
}

#[inline(never)]
fn fold_rare_char(c: char) -> char {
    match c {
        '‐'..='―' | '−' | '─' | '━' | '﹣' | '﹘' => '-',
        '〜' | '∼' | '˜' => '~',
        '【' | '〔' | '〖' => '[',
        '】' | '〕' | '〗' => ']',
        '‘'..='‟' | '「'..='』' | '〝' | '〞' | '｢' | '｣' => '"',
        '﹐' => ',',
        '﹑' | '､' => '、',
        '﹒' => '.',
        '｡' => '。',
        '﹔' => ';',
        '﹕' | '∶' | '︰' => ':',
        '﹙' => '(',
        '﹚' => ')',
        '﹪' => '%',
        '﹢' => '+',
        '✕' | '⨯' => '×',
        '\u{2E80}'..='\u{2EF3}' => supplementary_radical(c),
        '\u{2F00}'..='\u{2FD5}' => from_table(RADICALS, '\u{2F00}', c),
        '\u{F900}'..='\u{FA6D}' => from_table(COMPATIBLE, '\u{F900}', c),
        // Word's equations are set in the Symbol font, whose glyphs come out in the private use area.
        '\u{F025}' | '\u{F028}' | '\u{F029}' | '\u{F02B}'..='\u{F039}' | '\u{F03D}' => char::from(c as u8),
        '\u{F0B4}' => '×',
        '\u{F0B8}' => '÷',
        _ => c,
    }
}

fn from_table(table: &str, first: char, c: char) -> char {
    table.chars().nth(c as usize - first as usize).filter(|&usual| usual != '.').unwrap_or(c)
}

/// Unicode gives these no decomposition, yet PDF fonts use them for whole characters.
fn supplementary_radical(c: char) -> char {
    match c {
        '⺟' => '母',
        '⺠' => '民',
        '⻁' => '虎',
        '⻃' | '⻄' => '西',
        '⻅' => '见',
        '⻆' => '角',
        '⻉' => '贝',
        '⻋' => '车',
        '⻑' | '⻒' | '⻓' => '长',
        '⻔' => '门',
        '⻘' => '青',
        '⻙' => '韦',
        '⻚' => '页',
        '⻛' => '风',
        '⻜' => '飞',
        '⻝' => '食',
        '⻢' => '马',
        '⻣' => '骨',
        '⻤' => '鬼',
        '⻥' => '鱼',
        '⻦' => '鸟',
        '⻧' => '卤',
        '⻨' => '麦',
        '⻩' => '黄',
        '⻫' | '⻬' => '齐',
        '⻭' | '⻮' => '齿',
        '⻯' | '⻰' => '龙',
        '⻱' | '⻲' | '⻳' => '龟',
        _ => c,
    }
}
