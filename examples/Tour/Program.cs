using Tour;

Console.OutputEncoding = System.Text.Encoding.UTF8;

// dotnet run --project examples/Tour                          every topic
// dotnet run --project examples/Tour -- evaluate "1 + 2 * 3"  one topic, with your own input
// dotnet run --project examples/Tour -- "1 + 2 * 3"           the same
var topics = new Dictionary<string, Func<string?, Task>>
{
    ["factors"] = _ => Task.Run(Recursion.Run),
    ["evaluate"] = input => Task.Run(() => Evaluator.Run(input ?? "2 * (3 + 4)")),
    ["walk"] = input => DirectoryWalk.RunAsync(input ?? Path.Combine(AppContext.BaseDirectory, "Library")),
    ["traced"] = _ => TracedCalls.RunAsync(),
    ["inside"] = _ => Task.Run(InsideCalls.Run),
    ["lines"] = _ => Task.Run(InsideCalls.RunLines),
    ["logger"] = _ => Task.Run(LoggerScopes.Run),
    ["serilog"] = _ => Task.Run(SerilogScopes.Run),
    ["pushes"] = _ => Task.Run(SerilogScopes.RunPushes),
};

if (args.Length > 0)
{
    await (topics.TryGetValue(args[0], out var chosen)
        ? chosen(args.ElementAtOrDefault(1))
        : topics["evaluate"](string.Join(' ', args)));
    return;
}

foreach (var (name, run) in topics)
{
    Console.WriteLine($"--- {name} ---");
    await run(null);
    Console.WriteLine();
}
