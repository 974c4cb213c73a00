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
        Console.WriteLine(Environment.GetCommandLineArgs()[0]);
        Console.WriteLine(Environment.GetEnvironmentVariable("DOTNET_ADDITIONAL_DEPS"));
        Console.WriteLine(AppContext.GetData("APP_CONTEXT_DEPS_FILES"));
        Console.WriteLine(RuntimeInformation.FrameworkDescription);
    }

    public static void StartSelf(params string[] args) =>
        Process.Start(Environment.ProcessPath, [typeof(Surroundings).Assembly.Location, .. args]).WaitForExit();
}
