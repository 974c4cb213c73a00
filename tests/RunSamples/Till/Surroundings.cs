using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Till;

internal static class Surroundings
{
    public static void Echo(string[] args)
    {
        Console.WriteLine(string.Join('|', args));
        Console.WriteLine(Console.In.ReadToEnd());
        Console.WriteLine(Environment.CurrentDirectory);
        Console.WriteLine(AppContext.BaseDirectory);
        Console.WriteLine(typeof(Surroundings).Assembly.Location);
        Console.WriteLine(typeof(Surroundings).Module.FullyQualifiedName);
#pragma warning disable SYSLIB0012 // Older programs ask this way.
        Console.WriteLine(typeof(Surroundings).Assembly.CodeBase);
#pragma warning restore SYSLIB0012
        Console.WriteLine(string.Join(' ', typeof(Surroundings).Assembly.GetReferencedAssemblies().Select(static name => name.Name).Order()));
        Console.WriteLine(AppDomain.CurrentDomain.GetAssemblies().Count(static assembly => assembly.FullName.StartsWith("DebugTree", StringComparison.Ordinal)));
        Console.WriteLine(Environment.GetCommandLineArgs()[0]);
        Console.WriteLine(Environment.GetEnvironmentVariable("DOTNET_ADDITIONAL_DEPS"));
        Console.WriteLine(AppContext.GetData("APP_CONTEXT_DEPS_FILES"));
        Console.WriteLine(RuntimeInformation.FrameworkDescription);
    }

    /// <summary>By reflection, which a run leaves alone as it does an untraced library's code.</summary>
    public static void WriteBesideAssembly()
    {
        var assembly = typeof(Surroundings).Assembly;
        var location = (string)typeof(System.Reflection.Assembly).GetProperty(nameof(assembly.Location)).GetValue(assembly);
        File.WriteAllText(Path.Combine(Path.GetDirectoryName(location), "report.txt"), "kept");
    }

    public static void StartSelf(params string[] args) =>
        Process.Start(Environment.ProcessPath, [typeof(Surroundings).Assembly.Location, .. args]).WaitForExit();
}
