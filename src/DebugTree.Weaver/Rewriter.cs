using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Makes an assembly's methods record their calls.</summary>
public static class Rewriter
{
    /// <summary>Rewrites one assembly. One that was rewritten before is left alone.</summary>
    /// <param name="job">What to rewrite.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport Rewrite(RewriteJob job) => Change(job, module =>
    {
        if (job.Run is { } run)
            return RewriteForRun(module, run);
        return RewriteForProgram(module, job.TracesEveryMethod);
    });

    /// <summary>For a library that <c>debugtree run</c> does not trace, but needs log events from, or must hide the copies from.</summary>
    /// <param name="job">That assembly.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport Tap(RewriteJob job) => Change(job, static module =>
    {
        var api = new RuntimeApi(module, Recipient.Run);
        return new RewriteReport(AgentCalls.AddProvider(module, api) + Redirects.Apply(module, api), []);
    });

    private static RewriteReport Change(RewriteJob job, Func<ModuleDefinition, RewriteReport> change)
    {
        try
        {
            using var file = AssemblyFile.Open(job.Input, job.References);
            var report = change(file.Module);
            if (report.TracedCount == 0)
                return report;

            // A run can do without lines, where a build must not lose its symbols.
            if (job.Run is not null)
                file.DropUnwritableSymbols();
            file.Save(job.Output, job.KeyFile);
            return report;
        }
        catch (Exception error) when (error is not RewriteException)
        {
            throw Failure(Path.GetFileName(job.Input), error);
        }
    }

    private static RewriteReport RewriteForProgram(ModuleDefinition module, bool tracesEveryMethod)
    {
        var hasNothingToTrace = !tracesEveryMethod && !RuntimeApi.IsReferencedBy(module);
        if (hasNothingToTrace || MethodFields.AreIn(module, Recipient.Program))
            return new RewriteReport(0, []);

        var chosen = MethodChoice.In(module, tracesEveryMethod);
        return Trace(chosen, new ModuleKit(module, Recipient.Program, chosen));
    }

    private static RewriteReport RewriteForRun(ModuleDefinition module, RunChoice run)
    {
        var choice = new PatternChoice(module, run);
        var chosen = choice.Choose();
        var kit = new ModuleKit(module, Recipient.Run, chosen);
        if (chosen.Count > 0)
            Redirects.Apply(module, kit.Api);
        return Trace(chosen, kit) with { MatchedPatterns = choice.Matched };
    }

    private static RewriteReport Trace(List<Chosen> chosen, ModuleKit kit)
    {
        var untraced = new List<UntracedMethod>();
        foreach (var each in chosen)
        {
            if (TryTrace(each.Method, kit) is not { } reason)
                continue;

            var source = SourceLines.FirstOf(each.Method);
            var name = MethodNames.Of(each.Method);
            untraced.Add(new UntracedMethod(name, reason, each.WasNamed, source?.Document.Url, source?.StartLine ?? 0));
        }

        return new RewriteReport(chosen.Count - untraced.Count, untraced);
    }

    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    private static string? TryTrace(MethodDefinition method, ModuleKit kit)
    {
        try
        {
            if (Obstacles.In(method, hasOwnTree: kit.Recipient == Recipient.Run) is { } obstacle)
                return obstacle;

            return StateMachine.Of(method) switch
            {
                null => PlainMethod.Trace(method, kit),
                { Kind: MachineKind.Async } machine => AsyncMethod.Trace(machine, kit),
                { Kind: MachineKind.Iterator } machine => IteratorMethod.Trace(machine, kit),
                var machine => AsyncIteratorMethod.Trace(machine, kit),
            };
        }
        catch (Exception error)
        {
            throw Failure(method.FullName, error);
        }
    }

    private static RewriteException Failure(string what, Exception error) =>
        new($"{what} cannot be rewritten: {error.GetType().Name}: {error.Message}", error);
}
