using System.Globalization;
using Jint;
using Markdig;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Polly;
using Polly.CircuitBreaker;

namespace DebugTree.RealCode;

/// <summary>
/// Prints what each library makes of some real work, failures included. How much was recorded goes to standard error.
/// </summary>
internal static class Workloads
{
    private const string Script = """
        class Graph {
          #edges = new Map();
          add(a, b) { this.#edges.set(a, [...(this.#edges.get(a) ?? []), b]); return this; }
          *walk(from, seen = new Set()) { if (seen.has(from)) return; seen.add(from); yield from;
              for (const to of this.#edges.get(from) ?? []) yield* this.walk(to, seen); }
        }
        const primes = n => [...Array(n).keys()].filter(x => x > 1 && [...Array(x).keys()].slice(2).every(d => x % d));
        const caught = f => { try { f(); } catch (error) { return `${error.name}: ${error.message}`; } };
        const logged = new Proxy({}, { get: (_, name) => `no ${name}` });
        (async () => JSON.stringify({
          walk: [...new Graph().add(1, 2).add(2, 3).add(3, 1).add(1, 4).walk(1)],
          primes: primes(60),
          words: "the Quick brown fox".replace(/(?<first>\w)(\w*)/g, (_, a, b) => a.toUpperCase() + b)
              .split(" ").sort(),
          errors: [caught(() => null.x), caught(() => JSON.parse("{")), caught(() => missing)],
          later: await Promise.all([1, Promise.resolve(2)]),
          numbers: [(2n ** 80n).toString(), (0.1 + 0.2).toFixed(20), new Uint8Array([3, 1, 2]).sort().join()],
          date: new Date(Date.UTC(2030, 0, 2)).toISOString(),
          proxy: logged.thing,
        }))()
        """;

    public static async Task RunAsync(string documents)
    {
        var files = Directory.GetFiles(documents, "*.md").Order().ToDictionary(Path.GetFileName, File.ReadAllText);
        await CountAsync("Markdig", () => Task.Run(() => RenderMarkdown(files.Values)));
        await CountAsync("Newtonsoft.Json", () => ConvertJsonAsync(files));
        await CountAsync("Jint",
            () => Task.Run(
                () => Console.WriteLine(new Engine().Evaluate(Script).UnwrapIfPromise(TimeSpan.FromMinutes(5)))));
        await CountAsync("Polly.Core", RetryAsync);
    }

    private static async Task CountAsync(string name, Func<Task> work)
    {
        await work();
        var nodes = 0L;
        for (var pending = new Stack<TreeNode>(Tree.Default.Snapshot()); pending.TryPop(out var node);)
        {
            nodes += Math.Max(1, node.DroppedCount);
            foreach (var child in node.Children)
                pending.Push(child);
        }

        Tree.Clear();
        await Console.Error.WriteLineAsync($"{name}: {nodes} nodes");
    }

    private static void RenderMarkdown(IEnumerable<string> documents)
    {
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().Build();
        foreach (var document in documents.Take(4))
            Console.WriteLine(Markdown.ToHtml(document, pipeline) + Markdown.Normalize(document));
    }

    private static async Task ConvertJsonAsync(Dictionary<string, string> files)
    {
        var pages = files
            .Select(static file =>
                new Page(file.Key, file.Value.Split('\n')[..3], file.Value.Length / 7m, DayOfWeek.Monday))
            .ToList();
        var json = JsonConvert.SerializeObject(
            new { pages }, Formatting.Indented, new Newtonsoft.Json.Converters.StringEnumConverter());
        using var reader = new JsonTextReader(new StringReader(json));
        var root = await JObject.LoadAsync(reader);
        Console.WriteLine(json);
        Console.WriteLine(string.Join(',', root.SelectTokens("$.pages[?(@.Size > 500)].Name")));
        Console.WriteLine(
            root["pages"].ToObject<List<Page>>().Sum(static page => page.Size).ToString(CultureInfo.InvariantCulture));
        Console.WriteLine(JsonConvert.DeserializeXNode(json, "manual"));
        try
        {
            JsonConvert.DeserializeObject<Page>("""{"Size": "large"}""");
        }
        catch (JsonException error)
        {
            Console.WriteLine(error.Message);
        }
    }

    private static async Task RetryAsync()
    {
        var pipeline = new ResiliencePipelineBuilder<int>()
            .AddFallback(new()
            {
                FallbackAction = static asked =>
                Outcome.FromResultAsValueTask(asked.Outcome.Exception is BrokenCircuitException ? -2 : -1)
            })
            .AddRetry(new() { MaxRetryAttempts = 2, Delay = TimeSpan.Zero })
            .AddCircuitBreaker(new()
            {
                MinimumThroughput = 8,
                FailureRatio = 0.7,
                SamplingDuration = TimeSpan.FromHours(1),
                BreakDuration = TimeSpan.FromHours(1)
            })
            .AddTimeout(TimeSpan.FromMinutes(5))
            .Build();
        var attempts = 0;
        for (var call = 0; call < 6; call++)
        {
            var result = await pipeline.ExecuteAsync(async _ =>
            {
                await Task.Yield();
                return ++attempts is 2 or 3 ? attempts : throw new IOException();
            });
            Console.WriteLine($"{result} after {attempts} attempts");
        }
    }

    private sealed record Page(string Name, string[] Lines, decimal Size, DayOfWeek Day);
}
