namespace Pushback.Tests.Examiners;

public sealed class EvaluationTests : SandboxTest
{
    // The held-out cases are left alone: a test on them would be tuning on them.
    [Fact]
    public void The_offline_examiner_meets_its_targets_on_the_development_cases() =>
        World
            .Outside.Run("dotnet", Path.Combine(AppContext.BaseDirectory, "Pushback.Evaluation.dll"), "cases", "development")
            .Succeeds()
            .Says("| terse |");
}
