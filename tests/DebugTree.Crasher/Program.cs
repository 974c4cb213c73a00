using System.Runtime.CompilerServices;
using DebugTree;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var (setup, ending) = (args[0], args[1]);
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
    case "throw-on-thread":
        var thread = new Thread(Fail);
        thread.Start();
        thread.Join();
        break;
    case "wait":
        Console.WriteLine("ready");
        await Task.Delay(Timeout.Infinite);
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
    case "warn":
        Tree.Current.AddLeaf("careful", new NodeDetails { Level = TreeLevel.Warning });
        break;
    case "ten-million":
        for (var i = 0; i < 10_000_000; i++)
            Tree.Leaf($"leaf number {i}");
        Console.WriteLine(GC.GetTotalMemory(forceFullCollection: true));
        Tree.Format.MaxChildren = 2;
        Tree.FlushPrint();
        break;
}

return 0;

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

internal sealed class BlockedWriter : StringWriter
{
    public override void Write(char[] buffer, int index, int count) => Thread.Sleep(Timeout.Infinite);
}
