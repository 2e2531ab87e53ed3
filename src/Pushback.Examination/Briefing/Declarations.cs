using System.Text.RegularExpressions;

namespace Pushback.Examination.Briefing;

/// <summary>How each language writes the first line of a declaration. The group that matches gives the kind and the name.</summary>
internal static partial class Declarations
{
    private const string Modifier =
        @"(?:(?:public|private|protected|internal|static|final|abstract|sealed|virtual|override|async|partial|readonly|unsafe|extern|synchronized|default|required|file)\s+)";

    private const string TypeName =
        @"(?!(?:return|new|await|else|throw|yield|using|case|var|from|in|is|not|and|or|select|where|let|assert)\b)(?:[\w.]+(?:<[^=;]*?>)?|\([^()]*\))(?:\?|\[\])*";

    public static Regex? For(Language language) =>
        language switch
        {
            Language.CSharpOrJava => CSharpOrJava(),
            Language.Script => Script(),
            Language.Python => Python(),
            Language.Go => Go(),
            Language.Rust => Rust(),
            Language.OtherCode => OtherCode(),
            Language.Sql => Sql(),
            Language.Settings => Settings(),
            Language.Prose => Prose(),
            _ => null,
        };

    [GeneratedRegex(
        @"^\s*(?:"
            + Modifier
            + @"*(?:record\s+)?(?:class|interface|struct|enum|record)\s+(?<type>\w+)"
            + "|"
            + Modifier
            + @"*(?:const|static\s+readonly|static\s+final)\s+"
            + TypeName
            + @"\s+(?<value>\w+)\s*="
            + "|"
            + Modifier
            + @"+(?<function>[A-Z]\w*)\s*\("
            + "|"
            + Modifier
            + @"*(?:<[^=;]*?>\s+)?"
            + TypeName
            + @"\s+(?<function>\w+)\s*(?:<[\w, ]+>)?\((?!.*\)\s*[.,])"
            + "|"
            + Modifier
            + "+"
            + TypeName
            + @"\s+(?<value>\w+)\s*(?:\{|=>|$))"
    )]
    private static partial Regex CSharpOrJava();

    [GeneratedRegex(
        @"^\s*(?:export\s+)?(?:default\s+)?(?:declare\s+)?(?:abstract\s+)?(?:(?:async\s+)?function\s*\*?\s*(?<function>[\w$]+)|(?:class|interface|enum)\s+(?<type>[\w$]+)|type\s+(?<type>\w+)\b[^=]*=)"
            + @"|^(?:export\s+)?(?:const|let|var)\s+(?<function>[\w$]+)[^=]*=\s*(?:async\s*)?(?:function\b|(?:\([^)]*\)[^=]*|[\w$]+\s*)=>|\($)"
            + @"|^(?:module\.)?(?:exports|[\w.]+\.prototype|\w+)\.(?<function>\w+)\s*=\s*(?:async\s*)?(?:function\b|\()"
            + @"|^(?:export\s+)?(?:const|let|var)\s+(?<value>[\w$]+)\b(?!.*\brequire\()"
            + @"|^\s*(?:app|router|server)\.(?:get|post|put|patch|delete)\(\s*['""`](?<function>/[^'""`]*)"
            + @"|^\s+(?:(?:public|private|protected|static|async|override|get|set)\s+)*(?!(?:if|for|while|switch|catch|return|function|with)\b)(?<function>#?[\w$]+)\s*(?:<[^()]*>)?\((?![^()]*function)[^()'""`]*\)\s*(?::[^=;]+)?\{\s*$"
    )]
    private static partial Regex Script();

    [GeneratedRegex(@"^\s*(?:(?:async\s+)?def\s+(?<function>\w+)|class\s+(?<type>\w+))|^(?<value>[A-Za-z_]\w*)\s*(?::[^=]+)?=(?!=)")]
    private static partial Regex Python();

    [GeneratedRegex(
        @"^(?:func\s+(?:\((?:\w+\s+)?\*?(?<owner>\w+)[^)]*\)\s*)?(?<function>\w+)|type\s+(?<type>\w+)|(?:const|var)\s+(?<value>\w+))"
    )]
    private static partial Regex Go();

    [GeneratedRegex(
        @"^\s*(?:pub(?:\([^)]*\))?\s+)?(?:(?:(?:const|async|unsafe|extern(?:\s+""\w+"")?)\s+)*fn\s+(?<function>\w+)|(?:struct|enum|trait|union|type)\s+(?<type>\w+)"
            + @"|impl(?:<.*?>)?\s+(?:[^{]+?\s+for\s+)?(?:&(?:'\w+\s+)?(?:mut\s+)?)?(?:\w+::)*(?<type>\w+)"
            + @"|(?:const|static)\s+(?:mut\s+)?(?<value>\w+)\s*:|macro_rules!\s*(?<function>\w+))"
    )]
    private static partial Regex Rust();

    [GeneratedRegex(
        @"^\s*(?:(?:public|private|protected|internal|static|override|suspend|open|final|local|data)\s+)*(?:(?:fun|func|function|def|defp|sub)\s+(?:self\.)?(?<function>[\w-]+)|(?:class|module|object|protocol)\s+(?<type>\w+))"
            + @"|^(?:typedef\s+)?(?:struct|enum)\s+(?<type>\w+)\s*\{|^#\s*define\s+(?<value>\w+)|^(?<function>\w+)\s*\(\)\s*\{|^[A-Za-z_][\w\s:<>,*&]*[\s*&:](?<function>\w+)\([^;]*$"
    )]
    private static partial Regex OtherCode();

    [GeneratedRegex(
        @"^\s*(?:create|alter|drop)\s+(?:or\s+replace\s+|unique\s+|materialized\s+)*(?:table|view|index|function|procedure|trigger|type)\s+(?:concurrently\s+|if\s+(?:not\s+)?exists\s+)*[""`\[]?(?<type>[\w.]+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sql();

    [GeneratedRegex(@"^\s*(?:-\s+)?[""']?(?<setting>[A-Za-z_][\w.-]*)[""']?\s*[:=]")]
    private static partial Regex Settings();

    [GeneratedRegex(@"^#{1,6}\s+(?<section>.{1,60}?)\s*#*$")]
    private static partial Regex Prose();
}
