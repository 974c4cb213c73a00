using System.Diagnostics;

public static class Corpus
{
    static List<string> Notes;

    public static async Task Run(List<string> notes)
    {
        Notes = notes;
        var firstChances = 0;
        EventHandler<System.Runtime.ExceptionServices.FirstChanceExceptionEventArgs> count = (_, args) =>
            { if (args.Exception is Own) firstChances++; };
        AppDomain.CurrentDomain.FirstChanceException += count;

        try { Outer(); } catch (Own error) when (Filter("caller's filter")) { NoteFrames(error); }
        try { Replaced(); } catch (Own error) { Notes.Add(error.Message); }
        try { Rethrown(); } catch (Own error) { NoteFrames(error); }
        try { await LaterAsync(); } catch (Own error) { NoteFrames(error); }
        try { Items().ToList(); } catch (Own error) { NoteFrames(error); }
        try { Outer(); }
        catch (Own) when (ThrowsInFilter()) { Notes.Add("never"); }
        catch (Own) { Notes.Add("second clause"); }
        Notes.Add($"{ReturnsThroughFinally(0)} {ReturnsThroughFinally(1)} {Caller()}");

        AppDomain.CurrentDomain.FirstChanceException -= count;
        Notes.Add($"{firstChances} first chances");
    }

    static void NoteFrames(Exception error) => Notes.AddRange(new StackTrace(error, fNeedFileInfo: true).GetFrames()
        .Where(frame => frame.GetFileName() == "/src/Sample.cs")
        .Select(frame =>
            $"{frame.GetMethod().DeclaringType.Name}.{frame.GetMethod().Name}:{frame.GetFileLineNumber()}"));

    static bool Filter(string name) { Notes.Add(name); return name.StartsWith("caller"); }

    static bool ThrowsInFilter() => throw new Own("in a filter");

    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Outer()
    {
        try { Inner(); }
        catch (Own) when (Filter("own filter")) { }
        finally { Notes.Add("outer finally"); }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Inner()
    {
        try { throw new Own("inner"); }
        finally { Notes.Add("inner finally"); }
    }

    static void Replaced()
    {
        try { Inner(); }
        finally { throw new Own("replacement"); }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Rethrown()
    {
        try { Inner(); }
        catch { throw; }
    }

    static async Task LaterAsync()
    {
        await Task.Yield();
        Inner();
    }

    static IEnumerable<int> Items()
    {
        try { yield return 1; Inner(); }
        finally { Notes.Add("iterator's finally"); }
    }

    static int ReturnsThroughFinally(int n)
    {
        try { if (n == 0) return 10; }
        finally { Notes.Add("on the way out"); }
        return 20;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static string Caller() => new StackFrame(0).GetMethod().Name + "";

    class Own(string message) : Exception(message);
}
