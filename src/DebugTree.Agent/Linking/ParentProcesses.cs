using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace DebugTree.Agent;

/// <summary>Finds this process's ancestors, since a shell or <c>dotnet run</c> may have started it.</summary>
internal static unsafe class ParentProcesses
{
    // Where a program restarts as a child, each one is two processes.
    private const int MaxCount = 16;

    /// <summary>Nearest first.</summary>
    public static List<int> Ids()
    {
        var ids = new List<int>();
        for (var id = ParentOf(Environment.ProcessId); id > 1 && ids.Count < MaxCount; id = ParentOf(id))
            ids.Add(id);
        return ids;
    }

    /// <returns>0 if it is not known.</returns>
    private static int ParentOf(int id)
    {
        if (OperatingSystem.IsWindows())
            return ParentOnWindows(id);
        return OperatingSystem.IsMacOS() ? ParentOnMac(id) : ParentOnLinux(id);
    }

    private static int ParentOnLinux(int id)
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

    // PROC_PIDT_SHORTBSDINFO gives a proc_bsdshortinfo, which has 64 bytes and starts with the id and the parent's.
    private static int ParentOnMac(int id)
    {
        const int ShortInfo = 13;
        const int Size = 64;
        var info = stackalloc int[Size / sizeof(int)];
        return proc_pidinfo(id, ShortInfo, 0, info, Size) == Size ? info[1] : 0;
    }

    // PROCESS_BASIC_INFORMATION has six words, and the parent's id is the last.
    private static int ParentOnWindows(int id)
    {
        const int Words = 6;
        var info = stackalloc nint[Words];
        using var process = Open(id);
        if (process.IsInvalid || NtQueryInformationProcess(process, 0, info, Words * sizeof(nint), null) != 0)
            return 0;

        // A process keeps the id of a parent that has ended, and a younger process may have got that id since.
        var parentId = (int)info[Words - 1];
        using var parent = Open(parentId);
        return StartOf(parent) > StartOf(process) ? 0 : parentId;
    }

    private static SafeProcessHandle Open(int id)
    {
        const int QueryLimitedInformation = 0x1000;
        return OpenProcess(QueryLimitedInformation, isInherited: false, id);
    }

    private static long StartOf(SafeProcessHandle process) =>
        !process.IsInvalid && GetProcessTimes(process, out var start, out _, out _, out _) ? start : 0;

    [DllImport("libproc")]
    private static extern int proc_pidinfo(int id, int flavor, ulong argument, int* buffer, int size);

    [DllImport("ntdll")]
    private static extern int NtQueryInformationProcess(
        SafeProcessHandle process, int kind, nint* buffer, int size, int* written);

    [DllImport("kernel32")]
    private static extern SafeProcessHandle OpenProcess(int access, bool isInherited, int id);

    [DllImport("kernel32")]
    private static extern bool GetProcessTimes(
        SafeProcessHandle process, out long start, out long end, out long kernel, out long user);
}
