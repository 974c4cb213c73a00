using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;

var setup = args[0].Split('+');
var ending = args[1];

// A new console of Windows has the system's code page.
if (OperatingSystem.IsWindows() && ending != "foreign")
    Console.OutputEncoding = System.Text.Encoding.UTF8;
if (setup.Contains("plugin"))
    return Plugin.LoadRunAndUnload(ending);
if (setup.Contains("append"))
    return Appender.Run(ending, args[2], args[3]);
if (setup.Contains("memory"))
    return Memory.RunOut();

if (setup.Contains("fast"))
    DebugTree.Output.OutputTime.Provider = new FastClock();
if (setup.Contains("shipped"))
    AppContext.SetSwitch("DebugTree.IsEnabled", false);
if (setup.Contains("named"))
    Tree.Named("parser").AddLeaf("parsed");
for (var i = 0; i < 100_000 && setup.Contains("large"); i++)
    Tree.Leaf($"large {i}");
if (setup.Contains("handler"))
    TreeDiagnostics.Error += error => Console.WriteLine($"handled {error.GetType().Name}");
if (setup.Contains("file"))
    Tree.Default.StreamToFile(args[2], new StreamOptions { Mode = StreamMode.Live });
if (setup.Contains("broken"))
    Tree.Default.StreamToCallback(text => throw new IOException($"no room for\n{text}"));
if (setup.Contains("dawdles"))
    Dawdler.DelayTermination();
if (setup.Contains("reloads"))
    Reloader.HearOneSignal();
if (setup.Contains("setout"))
    Console.SetOut(new BlockedWriter());
if (setup.Contains("slow"))
    SlowStreams.Start();
if (setup.Contains("unawaited"))
    Tree.Default.StreamToCallback(WriteSlowly, new StreamOptions { MaxBlock = TimeSpan.Zero });
if (setup.Contains("busy-exit"))
    BusyExit.Prepare();
if (setup.Contains("forgotten"))
    RecordInATreeThatNobodyHolds();
if (setup.Contains("plain"))
    Tree.Default.StreamTo();
if (setup.Contains("callback"))
    Tree.Default.StreamToCallback(Console.WriteLine);
if (setup.Contains("provider"))
    LoggerFactory.Create(logging => logging.AddDebugTree()).CreateLogger("Crasher");
if (setup.Contains("sink"))
    Serilog.Log.Logger = new LoggerConfiguration().WriteTo.DebugTree().CreateLogger();
if (setup.Contains("selflog"))
    Serilog.Debugging.SelfLog.Enable(_ => Console.WriteLine("in SelfLog"));
if (setup.Contains("capture"))
    Tree.Default.CaptureExceptions = true;
if (setup.Contains("exit"))
    Tree.Default.FlushOnExit(setup.Contains("blocked") ? new BlockedWriter() : null);
if (setup.Contains("stream"))
    Tree.Default.StreamTo(options: new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Timeout.InfiniteTimeSpan });
if (setup.Contains("errors"))
    Tree.Default.StreamTo(Console.Error, new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan });
if (setup.Contains("live"))
    Tree.Default.StreamTo(options: new StreamOptions { Mode = StreamMode.Live, MaxBlock = Timeout.InfiniteTimeSpan });

Tree.Leaf("started");
using var main = Tree.Branch();
Tree.Leaf("working");
switch (ending)
{
    case "return":
        return 3;
    case "exit":
        Environment.Exit(4);
        break;
    case "exit-handler":
        AppDomain.CurrentDomain.ProcessExit += (_, _) => main.AddLeaf("from a later handler");
        break;
    case "throw":
        await FailAsync();
        break;
    case "nearly-overflow":
        Descend();
        Descend();
        Console.WriteLine(Tree.Current.Snapshot() is [var first, ..] ? first.Label : "nothing");
        break;
    case "throw-on-thread":
        var thread = new Thread(Fail);
        thread.Start();
        thread.Join();
        break;
    case "throw-in-console":
        Console.WriteLine(string.Concat("{0} ", "{1}"), 1);
        break;
    case "throw-under-lock":
        var synchronized = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError()));
        Tree.Default.FlushOnExit(synchronized);
        synchronized.WriteLine(string.Concat("{0} ", "{1}"), 1);
        break;
    case "throw-under-stream-lock":
        var streamed = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError()));
        Tree.Default.StreamTo(streamed);
        streamed.WriteLine(string.Concat("{0} ", "{1}"), 1);
        break;
    case "throw-wrapped":
        main.Dispose();
        Task.Run(Fail).Wait();
        break;
    case "collect":
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
        break;
    case "exit-in-console":
        Console.WriteLine("{0}", new Text(() => Environment.Exit(4)));
        break;
    case "overflow-in-console":
        Console.WriteLine("{0}", new Text(() => Runaway(0)));
        break;
    case "wait-in-console":
        Console.WriteLine("ready");
        Console.WriteLine("{0}", new Text(() => Thread.Sleep(Timeout.Infinite)));
        break;
    case "flood" or "flood-throw":
        main.Dispose();
        if (setup.Contains("reloads"))
            Reloader.SignalAndWait();
        for (var i = 0; i < 20_000; i++)
            Tree.Leaf($"line number {i}");
        File.WriteAllText(args[2], "flooded");
        if (ending == "flood-throw")
            Fail();
        break;
    case "in-order":
        main.Dispose();
        for (var i = 0; i < 100; i++)
        {
            Console.WriteLine(2 * i);
            Tree.Leaf($"{(2 * i) + 1}");
        }

        break;
    case "wait":
        Console.WriteLine("ready");
        await Task.Delay(Timeout.Infinite);
        break;
    case "hang-at-shutdown":
        using (PosixSignalRegistration.Create(Dawdler.StopSignal, signal => signal.Cancel = true))
        {
            Console.WriteLine("ready");
            await Task.Delay(Timeout.Infinite);
        }

        break;
    case "host":
        using (var host = new HostBuilder().UseConsoleLifetime().Build())
        {
            var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();
            lifetime.ApplicationStarted.Register(() => Console.WriteLine("ready"));
            await host.RunAsync();
            Tree.Leaf("shut down gracefully");
        }

        break;
    case "overflow":
        Runaway(0);
        break;
    case "throw-in-push":
        using (new LoggerConfiguration().Enrich.FromLogContext().WriteTo.DebugTree(Tree.Default).CreateLogger())
            await FailInPushAsync();
        break;
    case "foreign":
        Tree.Leaf("हि → …");
        break;
    case "warn":
        Tree.Current.AddLeaf("careful", new NodeDetails { Level = TreeLevel.Warning });
        break;
}

return 0;

static void WriteSlowly(string text)
{
    Thread.Sleep(100);
    Console.WriteLine(text);
}

// On a thread of its own, so that no stack or flow refers to the tree afterwards.
static void RecordInATreeThatNobodyHolds()
{
    var thread = new Thread(() =>
    {
        var tree = new TreeBuilder();
        tree.FlushOnExit();
        tree.AddLeaf("forgotten");
    });
    thread.Start();
    thread.Join();
}

static async Task FailInPushAsync()
{
    using var _ = Serilog.Context.LogContext.PushProperty("Job", 1);
    await Task.Yield();
    throw new IOException("no");
}

static async Task FailAsync()
{
    using var _ = Tree.Branch("async caller");
    await Task.Run(Fail);
}

static void Fail()
{
    using var _ = Tree.Branch("thrower");
    throw new InvalidOperationException("boom");
}

[MethodImpl(MethodImplOptions.NoInlining)]
static int Runaway(int depth)
{
    using var _ = Tree.Branch($"runaway {depth}");
    return Runaway(depth + 1) + 1;
}

[MethodImpl(MethodImplOptions.NoInlining)]
static void Descend(int levelsPastLimit = 200)
{
    using var _ = Tree.Branch("descend");
    if (RuntimeHelpers.TryEnsureSufficientExecutionStack())
        Descend(levelsPastLimit);
    else if (levelsPastLimit > 0)
        Descend(levelsPastLimit - 1);
}

internal sealed class Text(Action whenShown)
{
    public override string ToString()
    {
        whenShown();
        return "";
    }
}

internal sealed class BlockedWriter : StringWriter
{
    public override void Write(char[] buffer, int index, int count) => Thread.Sleep(Timeout.Infinite);
}
