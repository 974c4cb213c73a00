using Jint;
using Markdig;
using Markdig.Extensions.EmphasisExtras;

namespace Till;

/// <summary>A few seconds of real work, for the benchmark.</summary>
internal static class Workloads
{
    private const string Script = """
        const words = Array.from({ length: 20000 }, (_, i) => (i * 7919 % 10007).toString(36));
        let total = 0;
        for (let round = 0; round < 30; round++) {
          const counts = new Map();
          for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
          const top = [...counts].filter(([word]) => /^[a-z1-4]/.test(word)).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
          total += JSON.parse(JSON.stringify(top)).reduce((sum, [word, count]) => sum + word.length * count, 0);
        }
        total
        """;

    public static void Render(string folder)
    {
        var documents = Array.ConvertAll(Directory.GetFiles(folder, "*.md"), File.ReadAllText);
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().Build();
        var length = 0L;
        for (var round = 0; round < 400; round++)
        {
            foreach (var document in documents)
                length += Markdown.ToHtml(document, pipeline).Length;
        }

        Console.WriteLine(length);
    }

    public static void RunScript() => Console.WriteLine(new Engine().Evaluate(Script));

    public static void PrintHtml() => Console.Write(ToHtml("*hi*"));

    /// <summary>The default is of an enum from an assembly that is absent in some tests.</summary>
    private static string ToHtml(string text, EmphasisExtraOptions extras = EmphasisExtraOptions.Marked) =>
        Markdown.ToHtml(text, new MarkdownPipelineBuilder().UseEmphasisExtras(extras).Build());
}
