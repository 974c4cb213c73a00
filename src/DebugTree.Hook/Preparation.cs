using System.IO.Pipes;
using System.Reflection;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Hook;

/// <summary>Asks the command to rewrite this program's assemblies.</summary>
internal static class Preparation
{
    private const int ConnectWithinMs = 10_000;

    /// <summary>The SDK is in <c>sdk/VERSION</c>, beside the runtime's <c>shared/NAME/VERSION</c>.</summary>
    public static bool IsPartOfSdk
    {
        get
        {
            var sdks = Path.GetFullPath(Path.Combine(RuntimeFolder, "..", "..", "..", "sdk"));
            var program = AppContext.BaseDirectory;
            var isSelfContained = program == RuntimeFolder;
            return !isSelfContained
                && program.StartsWith(sdks + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);
        }
    }

    private static string RuntimeFolder => RuntimeEnvironment.GetRuntimeDirectory();

    /// <returns>The deps file that names them; null if there is nothing to trace, or the run is over.</returns>
    public static string? Request()
    {
        var name = Environment.GetEnvironmentVariable(RunProtocol.PipeVariable);
        if (string.IsNullOrEmpty(name))
            return null;

        using var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut);
        if (!TryConnect(pipe, name))
            return null;

        var request = new BinaryWriter(pipe);
        request.Write(RunProtocol.Prepare);
        request.Write(Environment.Version.ToString());
        request.Write(RuntimeFolder);
        request.Write(Assembly.GetEntryAssembly()?.Location ?? "");
        request.Write(AppContext.BaseDirectory);
        request.Write(AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "");
        request.Write(AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string ?? "");

        var depsFile = new BinaryReader(pipe).ReadString();
        return depsFile.Length == 0 ? null : depsFile;
    }

    // Windows has an instance of a pipe only while the server waits on it. A socket queues whoever comes.
    private static bool TryConnect(NamedPipeClientStream pipe, string name)
    {
        try
        {
            pipe.Connect(Path.IsPathRooted(name) ? 0 : ConnectWithinMs);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }
}
