using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Till;

internal static class Surroundings
{
    private static readonly Assembly Own = typeof(Surroundings).Assembly;

    /// <summary>By reflection, which no hook replaces.</summary>
    private static string Folder =>
        Path.GetDirectoryName((string)typeof(Assembly).GetProperty(nameof(Own.Location)).GetValue(Own));

    public static void Echo(string[] args)
    {
        Console.WriteLine(string.Join('|', args));
        Console.WriteLine(Console.In.ReadToEnd());
        Console.WriteLine(Environment.CurrentDirectory);
        Console.WriteLine(AppContext.BaseDirectory);
        Console.WriteLine(Own.Location);
        Console.WriteLine(typeof(Surroundings).Module.FullyQualifiedName);
#pragma warning disable SYSLIB0012 // Older programs ask this way.
        Console.WriteLine(Own.CodeBase);
#pragma warning restore SYSLIB0012
        Console.WriteLine(Prices.Catalog.FindFile());
        Console.WriteLine(string.Join(' ', Own.GetReferencedAssemblies().Select(static name => name.Name).Order()));
        Console.WriteLine(string.Join(' ', Own.GetTypes().Where(static type => !type.Name.Contains("<DebugTree>"))));
        var loaded = AppDomain.CurrentDomain.GetAssemblies();
        Console.WriteLine(loaded.Count(static assembly => assembly.FullName.Contains("DebugTree")));
        Console.WriteLine(Environment.GetCommandLineArgs()[0]);
        Console.WriteLine(Environment.GetEnvironmentVariable("DOTNET_ADDITIONAL_DEPS"));
        Console.WriteLine(Environment.GetEnvironmentVariable("DOTNET_SHARED_STORE"));
        Console.WriteLine(AppContext.GetData("APP_CONTEXT_DEPS_FILES"));
        Console.WriteLine(RuntimeInformation.FrameworkDescription);
    }

    public static void ReadBesideAssembly(string file) => Console.WriteLine(File.ReadAllText(Path.Combine(Folder, file)));

    public static void WriteBesideAssembly()
    {
        Environment.CurrentDirectory = Folder;
        Directory.CreateDirectory("reports");
        File.WriteAllText("reports/new.txt", "new");
        File.WriteAllText("next.txt", "replaced");
        File.Move("next.txt", "data.txt", overwrite: true);
    }

    /// <summary>The child waits for the end of the input that both share.</summary>
    public static void LeaveChildWaiting()
    {
        var start = new ProcessStartInfo(Environment.ProcessPath, [Own.Location, "wait"]) { RedirectStandardOutput = true };
        Console.WriteLine(Process.Start(start).StandardOutput.ReadLine());
    }

    public static void StartSelf(params string[] args) =>
        Process.Start(Environment.ProcessPath, [Own.Location, .. args]).WaitForExit();
}
