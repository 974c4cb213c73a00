using System.Globalization;

namespace DebugTree.Agent;

/// <summary>Finds this process's ancestors, since a shell or <c>dotnet run</c> may have started it.</summary>
internal static class ParentProcesses
{
    private const int MaxCount = 8;

    /// <summary>Nearest first. None where the system has no <c>/proc</c>.</summary>
    public static List<int> Ids()
    {
        var ids = new List<int>();
        var id = Environment.ProcessId;
        while (OperatingSystem.IsLinux() && ids.Count < MaxCount && (id = ParentOf(id)) > 1)
            ids.Add(id);
        return ids;
    }

    private static int ParentOf(int id)
    {
        try
        {
            // The line is "id (name) state parent ...", and the name may have any characters.
            var line = File.ReadAllText($"/proc/{id}/stat");
            var fields = line[(line.LastIndexOf(')') + 1)..].Split(' ', 4);
            return fields is [_, _, var text, _] && int.TryParse(text, CultureInfo.InvariantCulture, out id) ? id : 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }
}
