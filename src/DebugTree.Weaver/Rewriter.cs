using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Makes an assembly's methods record their calls.</summary>
public static class Rewriter
{
    /// <summary>Rewrites one assembly. One that was rewritten before is left alone.</summary>
    /// <param name="job">What to rewrite.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport Rewrite(RewriteJob job)
    {
        try
        {
            using var file = AssemblyFile.Open(job.Input, job.References);
            var report = Rewrite(file.Module, job);
            if (report.TracedCount > 0)
                file.Save(job.Output, job.KeyFile);
            return report;
        }
        catch (Exception error) when (error is not RewriteException)
        {
            throw new RewriteException($"{Path.GetFileName(job.Input)} cannot be rewritten: {error.GetType().Name}: {error.Message}", error);
        }
    }

    private static RewriteReport Rewrite(ModuleDefinition module, RewriteJob job)
    {
        var hasNothingToTrace = !job.TracesEveryMethod && !RuntimeApi.IsReferencedBy(module);
        if (hasNothingToTrace || MethodFields.AreIn(module))
            return new RewriteReport(0, []);

        var chosen = MethodChoice.In(module, job.TracesEveryMethod);
        var kit = new ModuleKit(module);
        var untraced = new List<UntracedMethod>();
        foreach (var (method, wasNamed) in chosen)
        {
            if (TryTrace(method, kit) is not { } reason)
                continue;

            var source = SourceLines.FirstOf(method);
            untraced.Add(new UntracedMethod(MethodNames.Of(method), reason, wasNamed, source?.Document.Url, source?.StartLine ?? 0));
        }

        return new RewriteReport(chosen.Count - untraced.Count, untraced);
    }

    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    private static string? TryTrace(MethodDefinition method, ModuleKit kit)
    {
        try
        {
            return Obstacles.In(method) ?? StateMachine.Of(method) switch
            {
                null => PlainMethod.Trace(method, kit),
                { Kind: MachineKind.Async } machine => AsyncMethod.Trace(machine, kit),
                { Kind: MachineKind.Iterator } machine => IteratorMethod.Trace(machine, kit),
                var machine => AsyncIteratorMethod.Trace(machine, kit),
            };
        }
        catch (Exception error)
        {
            throw new RewriteException($"{method.FullName} cannot be rewritten: {error.GetType().Name}: {error.Message}", error);
        }
    }
}
