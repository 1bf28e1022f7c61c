<?xml version="1.0" encoding="UTF-8"?>
<section name="Workbench">
	<section name="quick_assist_proposal_size">
	</section>
</section>
