using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Till.Prices;

namespace Till;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        switch (args[0])
        {
            case "total":
                Console.WriteLine(Pricing.Total(Array.ConvertAll(args[1..], Pricing.Parse), isMember: true));
                break;
            case "echo":
                Surroundings.Echo(args[1..]);
                return 7;
            case "markdown":
                Console.Write(Markdig.Markdown.ToHtml("*hi*"));
                break;
            case "child":
                Surroundings.StartSelf("total", "5");
                break;
            case "many":
                await Loops.RunAsync();
                break;
            case "overflow":
                return Troubles.Descend(0);
            case "wait":
                Troubles.WaitDeepInside(40);
                break;
            case "spin":
                Troubles.Spin();
                break;
            case "graceful":
                Troubles.WaitForSignal();
                return 3;
        }

        return 0;
    }
}

internal static class Surroundings
{
    public static void Echo(string[] args)
    {
        Console.WriteLine(string.Join('|', args));
        Console.WriteLine(Console.In.ReadToEnd());
        Console.WriteLine(Environment.CurrentDirectory);
        Console.WriteLine(AppContext.BaseDirectory);
        Console.WriteLine(typeof(Surroundings).Assembly.Location);
        Console.WriteLine(Environment.GetCommandLineArgs()[0]);
        Console.WriteLine(Environment.GetEnvironmentVariable("DOTNET_ADDITIONAL_DEPS"));
        Console.WriteLine(AppContext.GetData("APP_CONTEXT_DEPS_FILES"));
        Console.WriteLine(RuntimeInformation.FrameworkDescription);
    }

    public static void StartSelf(params string[] args) =>
        Process.Start(Environment.ProcessPath, [typeof(Surroundings).Assembly.Location, .. args]).WaitForExit();
}

internal static class Loops
{
    private static ILogger _log;

    public static async Task RunAsync()
    {
        using var factory = LoggerFactory.Create(static logging => logging.SetMinimumLevel(LogLevel.Information));
        _log = factory.CreateLogger("Loops");
        for (var i = 0; i < 10; i++)
        {
            try
            {
                Handle(i, "item");
            }
            catch (InvalidDataException)
            {
            }
        }

        for (var i = 0; i < 5; i++)
            await SendAsync(i);
        for (var i = 0; i < 5; i++)
            _ = Items(i).ToList();
    }

    private static void Handle(int n, string kind)
    {
        _log.LogInformation("Handling");
        if (n == 5)
            _log.LogError("Five is bad");
        if (n == 6)
            Task.Factory.StartNew(Rare, TaskCreationOptions.LongRunning).Wait();
        if (n == 8)
            throw new InvalidDataException($"No such {kind}");
    }

    private static async Task SendAsync(int n)
    {
        await Task.Yield();
        if (n == 4)
            Rare();
    }

    private static IEnumerable<int> Items(int n)
    {
        yield return n;
        if (n == 4)
            Rare();
    }

    private static void Rare()
    {
    }
}

internal static class Troubles
{
    public static int Descend(int depth) => 1 + Descend(depth + 1);

    public static void WaitDeepInside(int levels)
    {
        if (levels > 0)
        {
            WaitDeepInside(levels - 1);
            return;
        }

        Console.WriteLine($"waiting {Environment.ProcessId}");
        Console.ReadLine();
        Step();
    }

    public static void Spin()
    {
        for (var i = 0L; ; i++)
        {
            Step();
            if (i == 100)
                Console.WriteLine("spinning");
        }
    }

    public static void WaitForSignal()
    {
        using var heard = new ManualResetEventSlim();
        using var registration = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
        {
            context.Cancel = true;
            heard.Set();
        });
        Console.WriteLine("waiting");
        heard.Wait();
        Console.WriteLine("goodbye");
    }

    private static void Step()
    {
    }
}
