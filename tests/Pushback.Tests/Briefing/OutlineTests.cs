using Pushback.Examination.Briefing;

namespace Pushback.Tests.Briefing;

public sealed class OutlineTests
{
    /// <summary>The line that holds HERE belongs to the declaration named.</summary>
    [Theory]
    [InlineData("rb", "Kamal::Cli::Proxy#reboot", "class Kamal::Cli::Proxy < Base\n  def reboot\n    HERE\n  end\nend")]
    [InlineData("rb", "Shop::Cart.empty?", "module Shop\n  class Cart\n    def self.empty?(x)\n      HERE\n    end\n  end\nend")]
    [InlineData("rb", "Cart.build", "class Cart\n  class << self\n    def build\n      a\n    rescue\n      HERE\n    end\n  end\nend")]
    [InlineData(
        "rb",
        "Cart#total",
        "class Cart\n  LIMIT = 1\n  private\n    def total\n      x = <<~SQL\ndef no\n      SQL\n      HERE\n    end\nend"
    )]
    [InlineData("c", "make_node", "static struct node *\nmake_node(int n)\n{\n#if A\n  a();\n#endif\nout:\n  HERE;\n}")]
    [InlineData("c", "point", "typedef struct {\n  int HERE;\n} point;")]
    [InlineData("c", "count", "/*\nint old(void) {\n*/\nEXPORT(int) count(const char *text) {\n  HERE;\n}")]
    [InlineData("cpp", "io::Buffer::append", "namespace io {\ntemplate <class T>\nvoid Buffer<T>::append(T x) {\n  HERE;\n}\n}")]
    [InlineData("cpp", "Buffer::~Buffer", "class API Buffer final : public Base {\npublic:\n  ~Buffer() {\n    HERE;\n  }\n};")]
    [InlineData("h", "Buffer::operator==", "struct Buffer {\n  auto operator==(const Buffer& b) const -> bool {\n    HERE;\n  }\n};")]
    [InlineData(
        "php",
        "App::run",
        "<?php\nfinal class App\n{\n    #[Pure]\n    public static function run(\n        $a\n    ): void {\n        HERE;\n    }\n}"
    )]
    [InlineData(
        "swift",
        "Session.Task.start",
        "extension Session.Task {\n    @objc public class func start(_ a: Int) {\n        HERE\n    }\n}"
    )]
    [InlineData("swift", "Session.init", "open class Session {\n    public convenience init?(a: Int) {\n        HERE\n    }\n}")]
    [InlineData(
        "kt",
        "Loader.of",
        "class Loader(\n    val a: Int,\n) {\n    companion object {\n        fun of() {\n            HERE\n        }\n    }\n}"
    )]
    [InlineData("kt", "List.second", "internal inline fun <T> List<T>?.second(): T =\n    HERE")]
    [InlineData("go", "Set.Add", "func (s *Set[T]) Add(x T) {\n\tq := `\nfunc no() {\n`\n\tHERE\n}")]
    [InlineData("go", "MaxTries", "const (\n\tMinTries = 1\n\tMaxTries = HERE\n)")]
    [InlineData("rs", "Cart::fmt", "impl<'a> Display for Cart<'a> {\n    pub(crate) async fn fmt(&self) {\n        HERE\n    }\n}")]
    [InlineData("py", "Cart.total", "class Cart:\n    '''\n    def no():\n    '''\n\n    @HERE\n    async def total(self):\n        pass")]
    [InlineData("cs", "Cart.Split", "class Cart\n{\n    private static (int A, int B) Split<T>(T x) =>\n        HERE;\n}")]
    [InlineData(
        "java",
        "Cart.Line.Line",
        "class Cart {\n    record Line(int a) {\n        Line(int a) {\n            HERE;\n        }\n    }\n}"
    )]
    [InlineData(
        "ts",
        "Cart.total",
        "export class Cart {\n  async total<T>(\n    a: T,\n  ): Promise<T> {\n    if (a) {\n      HERE\n    }\n  }\n}"
    )]
    [InlineData("js", "load", "export const load = async (a) => {\n  each(a, function (b) {\n    HERE\n  })\n}")]
    [InlineData("js", "after", "const isName = (text) => /^[a-z`/*']+$/.test(text);\nfunction after() {\n  HERE\n}")]
    [InlineData("js", "after", "const hint = `Run \\`go`;\nfunction after() {\n  HERE\n}")]
    [InlineData("js", "after", "const half = (a) / 2, path = `/\n`;\nfunction after() {\n  HERE\n}")]
    [InlineData("js", "Sheet.fold", "class Sheet {\n  #fold(gap) {\n    HERE\n  }\n}")]
    [InlineData("h", "LAST", "typedef enum {} none;\n#define LAST \\\n  HERE")]
    [InlineData("cs", "Cart.Kinds", "class Cart\n{\n    static string[] Kinds =\n    [\n        HERE,\n    ];\n}")]
    [InlineData("cs", "Cart.Pay", "class Cart\n{\n    [Tool(\n        HERE\n    )]\n    void Pay() { }\n}")]
    [InlineData("py", "pay", "@option(\n    HERE,\n)\n@command\ndef pay():\n    pass")]
    [InlineData("py", "LIMITS", "LIMITS = dict(\n    HERE,\n)\ndef pay():\n    pass")]
    [InlineData("rs", "after", "#[cfg(test)]\nmod tests {\n    fn a() {\n    }\n}\n\nfn after() {\n    HERE\n}")]
    [InlineData("md", "Install", "# Install\n```sh\n# as root\n```\nHERE")]
    [InlineData("sh", "clean_up", "clean_up() {\n  HERE\n}")]
    [InlineData("sql", "users", "CREATE TABLE IF NOT EXISTS \"users\" (\n  HERE\n);")]
    [InlineData("yml", "jobs.test.timeout", "jobs:\n  test:\n    timeout: HERE")]
    public void A_name_is_qualified_as_its_language_does(string extension, string name, string source)
    {
        var lines = source.Split('\n');
        var line = Array.FindIndex(lines, text => text.Contains("HERE", StringComparison.Ordinal)) + 1;

        Assert.Equal(name, Outline.Of("file." + extension, lines).Around(line)?.QualifiedName);
    }

    [Theory]
    [InlineData("util/linuxfw/fake_netfilter.go", true)]
    [InlineData("net/nettest/conn.go", true)]
    [InlineData("core/src/commonTest/kotlin/Loader.kt", true)]
    [InlineData("Sources/MockSession.swift", true)]
    [InlineData("src/__mocks__/api.ts", true)]
    [InlineData("src/cart.spec.ts", true)]
    [InlineData("conftest.py", true)]
    [InlineData("api/latest/client.go", false)]
    [InlineData("src/attestation.rs", false)]
    [InlineData("src/PodSpec.java", false)]
    [InlineData(".github/workflows/test.yml", false)]
    public void Test_support_is_known_by_its_path(string path, bool isTest) => Assert.Equal(isTest, FileKinds.IsTest(path));
}
